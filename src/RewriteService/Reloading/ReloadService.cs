using RewriteService.Settings;

namespace RewriteService.Reloading;

/// <summary>Polls, because file notifications miss changes on network volumes and behind symbolic links.</summary>
internal sealed class ReloadService(TableReloader reloader, ServiceSettings settings) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.ReloadInterval);
        var hasGarbage = false;
        while (reloader.IsWatching && await timer.WaitForNextTickAsync(stoppingToken))
        {
            // Replaced tables are in the oldest generation, which requests alone never make the runtime collect. A tick
            // later, the requests that were reading them have ended.
            if (hasGarbage)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
            }

            hasGarbage = reloader.Reload();
        }
    }
}
