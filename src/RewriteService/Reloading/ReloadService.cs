using RewriteService.Settings;

namespace RewriteService.Reloading;

/// <summary>Polls, because file notifications miss changes on network volumes and behind symbolic links.</summary>
internal sealed class ReloadService(TableReloader reloader, ServiceSettings settings) : BackgroundService
{
    /// <summary>Giving memory back stops every request for a moment, so less than this is kept for the next reload.</summary>
    private const long BytesWorthAPause = 128 * 1024 * 1024;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.ReloadInterval);
        var (hasGarbage, hasCollected) = (false, false);
        while (reloader.IsWatching && await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (hasCollected && UnusedBytes() > BytesWorthAPause)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            // Replaced tables are in the oldest generation, which requests alone never make the runtime collect. A tick
            // after the swap, the requests that were reading them have ended.
            if (hasGarbage)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
            }

            (hasCollected, hasGarbage) = (hasGarbage, reloader.Reload());
        }
    }

    private static long UnusedBytes() => GC.GetGCMemoryInfo().TotalCommittedBytes - GC.GetTotalMemory(forceFullCollection: false);
}
