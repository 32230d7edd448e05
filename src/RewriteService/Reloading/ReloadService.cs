using RewriteService.Settings;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>Polls, because file notifications miss changes on network volumes and behind symbolic links.</summary>
internal sealed class ReloadService(TableReloader reloader, ReloadTelemetry telemetry, ServiceSettings settings)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.ReloadInterval);
        while (reloader.IsWatching && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (reloader.Reload(stoppingToken))
                {
                    _ = OldTables.GiveBackAsync(OldTables.BytesKeptAfterReload, stoppingToken);
                }
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                // The tables in service are still good, and the next check starts afresh.
                telemetry.CheckFailed(fault);
            }
        }
    }
}
