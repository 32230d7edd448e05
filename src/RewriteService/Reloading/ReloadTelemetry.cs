using System.Diagnostics.Metrics;
using RewriteService.Core.Statistics;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Reloading;

/// <summary>Tells the log and the metrics what is being served, and what became of each changed snapshot.</summary>
internal sealed partial class ReloadTelemetry
{
    private readonly ILogger _log;
    private readonly LogThrottle _throttle = new();
    private int _reloads;
    private int _failures;

    public ReloadTelemetry(TableStore store, IMeterFactory meters, ILogger<ReloadTelemetry> log)
    {
        _log = log;
        var meter = meters.Create(TelemetrySetup.SourceName);

        // Observed counters start at 0. A series that first appears at 1 would show Prometheus no increase.
        meter.CreateObservableCounter(
            "rewrite.reloads", () => _reloads, description: "The snapshot files added, replaced or removed.");
        meter.CreateObservableCounter(
            "rewrite.reload.failures", () => _failures, description: "The changed snapshot files refused.");
        meter.CreateObservableGauge(
            "rewrite.reload.failing_files", () => FailingFiles, description: "The snapshot files now refused.");
        meter.CreateObservableGauge(
            "rewrite.table.items", () => ByTable(table => table.Items), description: "The items in a table.");
        meter.CreateObservableGauge(
            "rewrite.snapshot.age",
            () => ByTable(table => (DateTimeOffset.UtcNow - table.BuiltAt).TotalSeconds),
            unit: "s",
            description: "The time since a table was built.");

        IEnumerable<Measurement<double>> ByTable(Func<Table, double> measure) => store.Current.Set.Tables
            .Select(table => new Measurement<double>(
                measure(table), new KeyValuePair<string, object?>("table", table.Name)));
    }

    public int FailingFiles { get; set; }

    public void Reloaded(WatchedFile file)
    {
        _reloads++;
        foreach (var table in file.Serving.Select(loaded => loaded.Table))
        {
            LogReloaded(table.Name, file.Path, table.Items, table.SnapshotId);
        }

        (file as WatchedCatalog)?.NewWarnings.ForEach(LogWarning);
    }

    public void Removed(WatchedFile file)
    {
        if (file.Serving.Length > 0)
        {
            _reloads++;
            LogRemoved(file.Path);
        }
    }

    public void Failed(WatchedFile file)
    {
        _failures++;
        LogFailed(file.Path, file.Fault);
    }

    public void CheckFailed(Exception fault)
    {
        _failures++;
        if (_throttle.IsDue(nameof(CheckFailed)))
        {
            LogCheckFailed(fault);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);

    [LoggerMessage(LogLevel.Error, "A check of the snapshots failed, so the last good tables go on serving.")]
    private partial void LogCheckFailed(Exception fault);

    [LoggerMessage(LogLevel.Information, "Reloaded {Table} from {File}: {Items} items, snapshot {Snapshot}.")]
    private partial void LogReloaded(string table, string file, int items, string snapshot);

    [LoggerMessage(LogLevel.Information, "No longer serving {File}, which was removed.")]
    private partial void LogRemoved(string file);

    [LoggerMessage(LogLevel.Error, "Cannot reload {File}, so the last good tables go on serving: {Reason}")]
    private partial void LogFailed(string file, string? reason);
}
