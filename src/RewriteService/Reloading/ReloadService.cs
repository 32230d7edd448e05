using RewriteService.Settings;

namespace RewriteService.Reloading;

/// <summary>Polls, because file notifications miss changes on network volumes and behind symbolic links.</summary>
internal sealed class ReloadService(TableReloader reloader, ReloadTelemetry telemetry, ServiceSettings settings)
    : BackgroundService
{
    /// <summary>Giving memory back stops every request for a moment, so less is kept for the next reload.</summary>
    private const long BytesWorthAPause = 128 * 1024 * 1024;

    /// <summary>Time for the requests on the old tables to end, and again for a background collection.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.ReloadInterval);
        while (reloader.IsWatching && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (reloader.Reload())
                {
                    _ = CollectOldTablesAsync(stoppingToken);
                }
            }
            catch (Exception fault)
            {
                // The tables in service are still good, and the next check starts afresh.
                telemetry.CheckFailed(fault);
            }
        }
    }

    /// <summary>They are in the oldest generation, which requests alone never make the runtime collect.</summary>
    private static async Task CollectOldTablesAsync(CancellationToken stopping)
    {
        await Task.Delay(Settling, stopping);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);

        await Task.Delay(Settling, stopping);
        var unusedBytes = GC.GetGCMemoryInfo().TotalCommittedBytes - GC.GetTotalMemory(forceFullCollection: false);
        if (unusedBytes > BytesWorthAPause)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
