using System.Diagnostics;
using RewriteService.Catalogs.Writing;
using RewriteService.Core.Live;
using RewriteService.Core.Statistics;
using RewriteService.Journal;
using RewriteService.Problems;
using RewriteService.Tables;

namespace RewriteService.Live;

/// <summary>Applies changes to one loaded table, publishes its views, and has them folded in the background.</summary>
internal sealed class ChangingTable(
    LoadedTable loaded, RowRules rules, TableStore store, LiveTelemetry telemetry, CancellationToken stopping)
    : Subscriber(rules, hasIds: LiveTable.WhyNot(loaded.Table) is null)
{
    /// <summary>A fold needs a core, and memory for a second table.</summary>
    private static readonly SemaphoreSlim Folders = new(1);

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Lull = TimeSpan.FromSeconds(3);

    private readonly Lock _writing = new();
    private readonly DateTimeOffset _asOf = loaded.Table.AsOf;

    /// <summary>Made when it is first needed, so a table that is never written costs nothing.</summary>
    private readonly Lazy<LiveTable> _live =
        new(() => new LiveTable(loaded.Table), LazyThreadSafetyMode.PublicationOnly);

    private bool _isShown;
    private bool _isFolding;
    private int _folds;

    /// <summary>Why it will never have all changes.</summary>
    public Problem? Fault { get; private set; }

    public List<Subscriber> Indexes { get; } = [];

    /// <summary>The view that was last published.</summary>
    public Table View => loaded.Table;

    private LiveTable Live => _live.Value;

    public override void Settle()
    {
        lock (_writing)
        {
            _isShown = true;
            store.Publish(loaded, _live.IsValueCreated ? Live.Current : loaded.Table);
            if (Fault is not null && loaded.Stale != Fault && store.Current.Has(loaded))
            {
                telemetry.Stale(Fault.Detail);
            }

            loaded.Stale = Fault;
        }
    }

    public override void Fail(Exception fault)
    {
        telemetry.NotApplied(Table, fault);
        loaded.Stale = Fault ??= Missed("A change could not be applied. The service's log has the cause; restart it.");
    }

    protected override void Apply(List<ItemChange> changes, long position, Func<List<ItemChange>> readAgain)
    {
        lock (_writing)
        {
            if (Fault is null)
            {
                Live.Apply(changes, position, readAgain);
                telemetry.Applied(Table, changes.Count);
                FoldIfDue();
            }
        }
    }

    protected override void Miss(JournalRecord gap)
    {
        // A gap that is about all tables is no sign that one without ids was ever written to.
        if (gap.Time >= _asOf && (HasIds || gap.Table.Length > 0))
        {
            Fault ??= Missed(
                $"Its source is from {_asOf.UtcDateTime:u}, and the journal no longer has the changes up to "
                + $"{gap.Time.UtcDateTime:u}. Rebuild it from a newer source.");
        }
    }

    protected override void Mismatch(Naming naming, DateTimeOffset time)
    {
        var now = HasIds ? $"names them by {Rules.Naming.Describe()}" : "has no ids";
        Fault ??= Missed(
            $"A change of {time.UtcDateTime:u} names items by {naming.Describe()}, but this build {now}. "
            + $"Mend the export, or set {naming.Settings()} in a table.json. To change the ids on purpose, stop "
            + "writing, and export once the last change is older than Rewrite:JournalOverlapSeconds.");
    }

    private Problem Missed(string cause) => new(
        StatusCodes.Status503ServiceUnavailable,
        ProblemCodes.ChangesMissed,
        $"'{Table}' lacks changes, so its counts would be wrong. {cause}");

    private void FoldIfDue()
    {
        if (!_isFolding && Live.NeedsFolding && !stopping.IsCancellationRequested)
        {
            _isFolding = true;
            Task.Factory.StartNew(Fold, stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private void Fold()
    {
        Folders.Wait(stopping);
        var isFolded = TryFold();
        Folders.Release();
        if (!isFolded)
        {
            stopping.WaitHandle.WaitOne(PauseAfterFailure);
        }

        lock (_writing)
        {
            if (_isShown && Fault is null)
            {
                store.Publish(loaded, Live.Current);
            }

            _isFolding = false;
            FoldIfDue();
        }

        _ = FreeOldTableAsync(Interlocked.Increment(ref _folds));
    }

    /// <summary>While writes go on, the next fold needs the memory again. So it is given back only in a lull.</summary>
    private async Task FreeOldTableAsync(int fold)
    {
        await OldTables.CollectAsync(stopping);
        for (long? seen = null; fold == _folds && seen != Live.Current.Position;)
        {
            seen = Live.Current.Position;
            await Task.Delay(Lull, stopping);
        }

        if (fold == _folds && !_isFolding)
        {
            await OldTables.GiveBackAsync(OldTables.BytesKeptAfterWrites, stopping);
        }
    }

    private bool TryFold()
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            Live.Fold(stopping);
            telemetry.Folded(Table, Stopwatch.GetElapsedTime(started));
            return true;
        }
        catch (Exception fault)
        {
            // The table is as right as before, only slower.
            if (!stopping.IsCancellationRequested)
            {
                telemetry.NotFolded(Table, fault);
            }

            return false;
        }
    }
}
