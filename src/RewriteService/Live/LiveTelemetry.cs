using System.Diagnostics.Metrics;
using RewriteService.Journal;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Live;

/// <summary>Tells the log and the metrics how far the tables are from the journal.</summary>
internal sealed partial class LiveTelemetry
{
    private readonly LogThrottle _throttle = new();
    private readonly TableStore _store;
    private readonly ILogger _log;
    private readonly Meter _meter;
    private readonly Counter<long> _changes;
    private readonly Counter<long> _folds;

    public LiveTelemetry(TableStore store, IMeterFactory meters, ILogger<LiveTelemetry> log)
    {
        _store = store;
        _log = log;
        _meter = meters.Create(TelemetrySetup.SourceName);
        _changes = _meter.CreateCounter<long>("rewrite.changes", description: "The changes applied to a table.");
        _folds = _meter.CreateCounter<long>("rewrite.folds", description: "The times that a table's were folded in.");
    }

    public void Observe(IJournal journal, ChangeFeed feed)
    {
        Gauge("position", () => feed.Position, "The position of the last record that this replica has applied.");
        Gauge("lag", () => Math.Max(0, journal.Status.LastPosition - feed.Position), "The records not yet applied.");
        Gauge("up", () => journal.Status.IsReachable ? 1 : 0, "1 if the journal can be reached and written.");
        Gauge("size", () => journal.Status.Bytes, "The size of the journal.", unit: "By");
        Gauge("stale_tables", StaleTables, "The tables that lack changes, and so answer no query.");

        void Gauge(string name, Func<long> read, string description, string? unit = null) =>
            _meter.CreateObservableGauge($"rewrite.journal.{name}", read, unit, description);

        long StaleTables() => _store.Current.Loaded.Count(loaded => loaded.Stale is not null);
    }

    public void Applied(string table, int changes) => _changes.Add(changes, Tag(table));

    public void Folded(string table, TimeSpan duration)
    {
        _folds.Add(1, Tag(table));
        LogFolded(table, duration.TotalSeconds);
    }

    public void NotReplayed(JournalException fault)
    {
        if (_throttle.IsDue(nameof(NotReplayed)))
        {
            LogNotReplayed(fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Reason}")]
    public partial void Stale(string reason);

    [LoggerMessage(LogLevel.Error, "A change to {Table} could not be applied, so it is no longer served.")]
    public partial void NotApplied(string table, Exception fault);

    [LoggerMessage(LogLevel.Error, "The changes to {Table} could not be folded in. It goes on serving.")]
    public partial void NotFolded(string table, Exception fault);

    private static KeyValuePair<string, object?> Tag(string table) => new("table", table);

    [LoggerMessage(LogLevel.Debug, "Folded the changes into {Table} in {Seconds:0.00} s.")]
    private partial void LogFolded(string table, double seconds);

    [LoggerMessage(LogLevel.Warning, "Cannot replay the journal, and will try again: {Reason}")]
    private partial void LogNotReplayed(string reason);
}
