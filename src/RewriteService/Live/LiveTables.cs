using System.Collections.Concurrent;
using RewriteService.Catalogs.Writing;
using RewriteService.Core;
using RewriteService.Core.Live;
using RewriteService.Journal;
using RewriteService.Problems;
using RewriteService.Settings;
using RewriteService.Tables;

namespace RewriteService.Live;

/// <summary>
/// Keeps every table in step with the journal: at the start, through reloads, and with each write. One without ids is
/// replayed too, since an earlier build may have had them. With no journal it does nothing.
/// </summary>
internal sealed class LiveTables(
    JournalOpener opener,
    ServiceSettings settings,
    TableStore store,
    LiveTelemetry telemetry,
    IHostApplicationLifetime lifetime) : ITableCompanion, IAsyncDisposable, IDisposable
{
    /// <summary>After this the service listens, so that it is seen to live, though it is not ready.</summary>
    private static readonly TimeSpan PatienceAtStart = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan PauseBetweenTries = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<LoadedTable, ChangingTable> _tables = new();
    private readonly CancellationToken _stopping = lifetime.ApplicationStopping;
    private Task _caughtUp = Task.CompletedTask;

    /// <summary>Null if none is set, and writes are off.</summary>
    public IJournal? Journal { get; private set; }

    public ChangeFeed Changes { get; private set; } = null!;

    /// <exception cref="InputException">The journal cannot be opened.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        Journal = opener.Open();
        if (Journal is null)
        {
            return;
        }

        Changes = new ChangeFeed(Journal);
        telemetry.Observe(Journal, Changes);
        var tables = store.Current.Loaded.ToList();
        tables.ForEach(loaded => loaded.Stale = CatchingUp(loaded));
        var started = Journal.StartAsync(Changes.Take, _stopping);
        _caughtUp = Task.Factory.StartNew(
            () => CatchUpAtStart(started, tables), _stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.WhenAny(_caughtUp, Task.Delay(PatienceAtStart, cancellation));
        if (_caughtUp.IsFaulted)
        {
            await _caughtUp;
        }
    }

    public bool Follows(LoadedTable loaded) => Journal is not null && LiveTable.WhyNot(loaded.Table) is null;

    /// <summary>Null for a table that has not caught up yet.</summary>
    public ChangingTable? Find(LoadedTable loaded) => _tables.GetValueOrDefault(loaded);

    /// <summary>An unreachable journal is no reason: it would take every replica out of service at once.</summary>
    public string? WhyNotReady()
    {
        if (Journal is null)
        {
            return null;
        }

        var stale = store.Current.Loaded.Select(loaded => loaded.Stale).FirstOrDefault(problem => problem is not null);
        var wasAway = Changes.Position < Journal.Status.AwayUntil;
        return stale?.Detail ?? (wasAway ? "It is catching up with the changes that it missed." : null);
    }

    /// <summary>Gives an index the changes that its table has had, and from then on each new one.</summary>
    public void Feed(LoadedTable loaded, Action<IReadOnlyList<ItemChange>> apply, CancellationToken cancellation)
    {
        if (!Follows(loaded))
        {
            return;
        }

        _caughtUp.Wait(cancellation);
        if (Find(loaded) is not { } table)
        {
            return;
        }

        // Changes are idempotent, so a replay that broke off can start again.
        var index = new IndexSubscriber(table, apply) { Since = table.Since };
        KeepTrying(() => Changes.Subscribe([index], cancellation), cancellation);
        lock (_tables)
        {
            table.Indexes.Add(index);
            Changes.Remove(_tables.ContainsKey(loaded) ? [] : [index]);
        }
    }

    public void Prepare(IReadOnlyList<LoadedTable> offered, CancellationToken cancellation)
    {
        if (Journal is null)
        {
            return;
        }

        try
        {
            CatchUp([.. offered.Where(loaded => Find(loaded) is null)], cancellation);
        }
        catch (JournalException fault)
        {
            throw new InputException("it waits for the journal, which cannot be read.", fault);
        }

        // A table that has all changes is not given up for one that lacks some.
        var served = store.Current;
        foreach (var loaded in offered)
        {
            if (loaded.Stale is { } stale && served.Set.Find(loaded.Table.Name) is { } old
                && served.LoadedAs(old).Stale is null)
            {
                throw new InputException(stale.Detail);
            }
        }
    }

    public void KeepOnly(IReadOnlySet<LoadedTable> kept)
    {
        lock (_tables)
        {
            foreach (var (loaded, table) in _tables.Where(one => !kept.Contains(one.Key)))
            {
                _tables.TryRemove(loaded, out _);
                Changes.Remove([table, .. table.Indexes]);
            }
        }
    }

    public ValueTask DisposeAsync() => Journal?.DisposeAsync() ?? ValueTask.CompletedTask;

    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    public static Problem CatchingUp(LoadedTable loaded) => new(
        StatusCodes.Status503ServiceUnavailable,
        ProblemCodes.CatchingUp,
        $"'{loaded.Table.Name}' is still catching up with the journal.");

    /// <summary>A refused source must not take the place of the last good one, which may be put back.</summary>
    private static JournalRecord NoteOf(LoadedTable loaded, DateTimeOffset date) =>
        JournalRecord.OfBase(loaded.Table.Name, loaded.Table.SnapshotId, date) with
        {
            Kind = loaded.Stale is null ? RecordKind.Base : RecordKind.Refused,
        };

    private void CatchUpAtStart(Task started, List<LoadedTable> tables)
    {
        started.Wait(_stopping);
        KeepTrying(() => CatchUp(tables, _stopping), _stopping);
    }

    private void CatchUp(List<LoadedTable> tables, CancellationToken cancellation)
    {
        if (tables.Count == 0)
        {
            return;
        }

        var changing = tables.ConvertAll(
            loaded => new ChangingTable(loaded, new RowRules(loaded.Table.Definition), store, telemetry, _stopping));
        var dating = tables.Select(loaded => loaded.Table)
            .Select(table => Journal!.DateAsync(table.Name, table.SnapshotId, table.AsOf, cancellation));
        var dates = Task.WhenAll(dating).GetAwaiter().GetResult();
        foreach (var (table, date) in changing.Zip(dates))
        {
            table.Since = date - settings.Journal.Overlap;
        }

        Changes.Subscribe(changing, cancellation);
        foreach (var (loaded, table) in tables.Zip(changing))
        {
            _tables[loaded] = table;
        }

        var noting = tables.Zip(dates, (loaded, date) => Journal!.NoteAsync(NoteOf(loaded, date), cancellation));
        Task.WhenAll(noting).GetAwaiter().GetResult();
    }

    private void KeepTrying(Action step, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                step();
                return;
            }
            catch (JournalException fault)
            {
                telemetry.NotReplayed(fault);
                Task.Delay(PauseBetweenTries, cancellation).Wait(cancellation);
            }
        }
    }
}
