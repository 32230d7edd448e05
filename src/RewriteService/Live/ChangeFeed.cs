using RewriteService.Core.Values;
using RewriteService.Journal;

namespace RewriteService.Live;

/// <summary>
/// Hands the journal's records to their subscribers, in order. A new one is replayed the past on its own thread, while
/// the present goes on and waits for it in a backlog.
/// </summary>
internal sealed class ChangeFeed(IJournal journal)
{
    private const int ReplayedBytesAtOnce = 4 * 1024 * 1024;

    /// <summary>Each round leaves a shorter backlog. The last holds up the writers.</summary>
    private const int RoundsOfBacklog = 4;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, List<Subscriber>> _subscribers = new(Names.Comparer);
    private TaskCompletionSource _moved = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long _position;

    /// <summary>Every subscriber that has caught up shows the changes up to here.</summary>
    public long Position => Volatile.Read(ref _position);

    public void Take(IReadOnlyList<JournalRecord> records)
    {
        lock (_gate)
        {
            var concerned = ByTable(records, _subscribers);
            foreach (var (subscriber, own) in concerned)
            {
                subscriber.Backlog?.AddRange(own);
            }

            var current = concerned.FindAll(one => one.Subscriber.Backlog is null);
            current.ForEach(one => Deliver(one.Subscriber, one.Records));
            current.ForEach(one => one.Subscriber.Settle());
            Volatile.Write(ref _position, records[^1].Position);
            Interlocked.Exchange(ref _moved, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }

    public async Task WaitForAsync(long position, CancellationToken cancellation)
    {
        for (var moved = Volatile.Read(ref _moved); Position < position; moved = Volatile.Read(ref _moved))
        {
            await moved.Task.WaitAsync(cancellation);
        }
    }

    /// <summary>Blocks until they have caught up. If it throws, they are of no further use.</summary>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public void Subscribe(IReadOnlyList<Subscriber> subscribers, CancellationToken cancellation)
    {
        try
        {
            Replay(subscribers, upTo: Add(subscribers), cancellation);
            foreach (var subscriber in subscribers)
            {
                TakeBacklog(subscriber);
            }
        }
        catch
        {
            Remove(subscribers);
            throw;
        }
    }

    public void Remove(IEnumerable<Subscriber> subscribers)
    {
        lock (_gate)
        {
            foreach (var subscriber in subscribers)
            {
                _subscribers.GetValueOrDefault(subscriber.Table)?.Remove(subscriber);
            }
        }
    }

    /// <summary>Each subscriber that the records concern, with those that do. One with no table concerns all.</summary>
    private static List<(Subscriber Subscriber, IEnumerable<JournalRecord> Records)> ByTable(
        IEnumerable<JournalRecord> records, Dictionary<string, List<Subscriber>> subscribers)
    {
        var byTable = records.Where(record => record.Kind is RecordKind.Batch or RecordKind.Gap)
            .ToLookup(record => record.Table, Names.Comparer);
        var tables = byTable.Contains("") ? subscribers.Keys : byTable.Select(group => group.Key);
        return
        [
            .. from table in tables
               from subscriber in subscribers.GetValueOrDefault(table) ?? []
               select (subscriber, byTable[""].Concat(byTable[table])),
        ];
    }

    private static void Deliver(Subscriber subscriber, IEnumerable<JournalRecord> records)
    {
        try
        {
            subscriber.Take(records);
        }
        catch (Exception fault)
        {
            subscriber.Fail(fault);
        }
    }

    private long Add(IReadOnlyList<Subscriber> subscribers)
    {
        lock (_gate)
        {
            foreach (var subscriber in subscribers)
            {
                subscriber.Backlog = [];
                _subscribers.TryAdd(subscriber.Table, []);
                _subscribers[subscriber.Table].Add(subscriber);
            }

            return _position;
        }
    }

    private void Replay(IReadOnlyList<Subscriber> subscribers, long upTo, CancellationToken cancellation)
    {
        var byName = subscribers.GroupBy(subscriber => subscriber.Table, Names.Comparer)
            .ToDictionary(group => group.Key, group => group.ToList(), Names.Comparer);
        var since = subscribers.Min(subscriber => subscriber.Since);
        List<JournalRecord> chunk = [];
        var bytes = 0;
        foreach (var record in journal.ReadAsync(since, upTo, cancellation).ToBlockingEnumerable(cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            chunk.Add(record);
            bytes += record.Content.Length;
            if (bytes >= ReplayedBytesAtOnce)
            {
                DeliverChunk();
            }
        }

        DeliverChunk();

        void DeliverChunk()
        {
            foreach (var (subscriber, own) in ByTable(chunk, byName))
            {
                Deliver(subscriber, own.Where(record => record.Time >= subscriber.Since));
            }

            chunk.Clear();
            bytes = 0;
        }
    }

    private void TakeBacklog(Subscriber subscriber)
    {
        for (var round = 1; round < RoundsOfBacklog; round++)
        {
            List<JournalRecord> backlog;
            lock (_gate)
            {
                backlog = subscriber.Backlog!;
                subscriber.Backlog = [];
            }

            Deliver(subscriber, backlog);
        }

        lock (_gate)
        {
            Deliver(subscriber, subscriber.Backlog!);
            subscriber.Backlog = null;
            subscriber.Settle();
        }
    }
}
