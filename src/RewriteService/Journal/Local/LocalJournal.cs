using System.Collections.Concurrent;
using RewriteService.Core;
using RewriteService.Core.Values;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Journal.Local;

/// <summary>
/// A journal in a folder. One thread writes it, and takes all the records that wait at once, so that concurrent
/// writers share a flush and a call of the follower.
/// </summary>
internal sealed partial class LocalJournal : IJournal
{
    private const int MaxFrameBytes = 16 * 1024 * 1024;

    /// <summary>A smaller journal is quick to read, and keeps what a return to an older snapshot needs.</summary>
    private const long BytesWorthCompacting = 16 * 1024 * 1024;

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(10);

    private readonly BlockingCollection<Waiting> _waiting = [];
    private readonly ConcurrentDictionary<string, JournalRecord> _bases = new(Names.Comparer);
    private readonly ConcurrentDictionary<string, JournalRecord> _refused = new(Names.Comparer);
    private readonly CancellationTokenSource _closing = new();
    private readonly LogThrottle _throttle = new();
    private readonly JournalSettings _settings;
    private readonly JournalStore _store;
    private readonly ILogger _log;
    private Task _writer = Task.CompletedTask;
    private Task _compacting = Task.CompletedTask;
    private DateTimeOffset _lastTime;
    private long _lastPosition;
    private long _compactedLength;
    private volatile bool _isFailing;

    /// <exception cref="InputException">The folder cannot be used, or the journal is damaged.</exception>
    public LocalJournal(string folder, JournalSettings settings, ILogger log)
    {
        Name = Path.GetFullPath(folder);
        _settings = settings;
        _log = log;
        try
        {
            _store = new JournalStore(Name, Note);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException(
                $"Cannot use the journal in {Name}: {fault.Message.TrimEnd('.')}. Each process needs a folder of its "
                + "own that it can write, or a nats:// URL, in Rewrite:Journal.",
                fault);
        }

        if (_store.TornBytes > 0)
        {
            LogTorn(_store.TornBytes);
        }
    }

    public string Name { get; }

    public JournalStatus Status => new(IsReachable: !_isFailing, _lastPosition, _store.Length);

    public Task StartAsync(Follower follower, CancellationToken cancellation)
    {
        follower([new JournalRecord(RecordKind.Mark) { Position = _lastPosition }]);
        _writer = Task.Factory.StartNew(
            () => Write(follower), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return Task.CompletedTask;
    }

    public Task<long> AppendAsync(JournalRecord batch, CancellationToken cancellation)
    {
        var waiting = new Waiting(batch, new(TaskCreationOptions.RunContinuationsAsynchronously));
        _waiting.Add(waiting, cancellation);
        return waiting.Stored.Task.WaitAsync(cancellation);
    }

    public Task<long> LastPositionAsync(CancellationToken cancellation) => Task.FromResult(_lastPosition);

    public Task<DateTimeOffset> DateAsync(
        string table, string snapshot, DateTimeOffset asOf, CancellationToken cancellation)
    {
        var source = JournalRecord.OfBase(table, snapshot, asOf);
        return Task.FromResult((NoteOf(source, _bases) ?? NoteOf(source, _refused) ?? source).Time);
    }

    public async Task NoteAsync(JournalRecord note, CancellationToken cancellation)
    {
        if (NoteOf(note, note.Kind == RecordKind.Base ? _bases : _refused) is not null)
        {
            return;
        }

        try
        {
            await AppendAsync(note, cancellation);
        }
        catch (JournalException)
        {
            // A full disk must not keep the table from being served, and without the note nothing more is dropped.
        }
    }

    public IAsyncEnumerable<JournalRecord> ReadAsync(DateTimeOffset since, long upTo, CancellationToken cancellation) =>
        _store.Read().Where(record => record.Position <= upTo || record.Kind == RecordKind.Gap).ToAsyncEnumerable();

    public async ValueTask DisposeAsync()
    {
        if (_closing.IsCancellationRequested)
        {
            return;
        }

        _waiting.CompleteAdding();
        await _closing.CancelAsync();
        await _writer;
        await _compacting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _store.Dispose();
    }

    private static JournalException Explain(Exception fault)
    {
        // No space and over quota, on Linux, macOS and Windows. A file over its limit is reported as an argument.
        var isFull = fault is ArgumentOutOfRangeException || (fault.HResult & 0xFFFF) is 28 or 122 or 69 or 39 or 112;
        return isFull
            ? new(JournalFault.Full, "The journal's disk is full. Nothing was changed.", fault)
            : new(JournalFault.Unavailable, "The journal cannot be written. Nothing was changed.", fault);
    }

    private static JournalRecord? NoteOf(JournalRecord source, ConcurrentDictionary<string, JournalRecord> notes) =>
        notes.TryGetValue(source.Table, out var note) && note.Dates(source) ? note : null;

    private void Note(JournalRecord record)
    {
        _lastPosition = Math.Max(_lastPosition, record.Position);
        if (record.Kind == RecordKind.Base)
        {
            _bases[record.Table] = record;

            // The new table may need far less of the journal.
            _compactedLength = 0;
        }
        else if (record.Kind == RecordKind.Refused)
        {
            _refused[record.Table] = record;
        }
        else if (record.Time > _lastTime)
        {
            _lastTime = record.Time;
        }
    }

    private void Write(Follower follower)
    {
        foreach (var first in _waiting.GetConsumingEnumerable())
        {
            var group = TakeGroup(first);
            var records = Stamp(group);
            if (records.Count > 0 && Store(records) is { } fault)
            {
                group.ForEach(waiting => waiting.Stored.SetException(fault));
            }
            else if (records.Count > 0)
            {
                records.ForEach(Note);
                follower(records);
                foreach (var (waiting, record) in group.Zip(records))
                {
                    waiting.Stored.SetResult(record.Position);
                }
            }

            CompactIfDue(isFull: records.Count == 0);
        }
    }

    /// <summary>Those that wait now, but for the ones that the journal has no room for.</summary>
    private List<Waiting> TakeGroup(Waiting first)
    {
        List<Waiting> group = [];
        long bytes = 0;
        var next = first;
        do
        {
            var size = next.Record.Content.Length;
            if (next.Record.Kind == RecordKind.Batch && _store.Length + bytes + size > _settings.MaxBytes)
            {
                next.Stored.SetException(new JournalException(
                    JournalFault.Full,
                    "The journal has reached Rewrite:JournalMegabytes. Nothing was changed. Rebuild the table from a "
                    + "source that has the changes, or raise the limit."));
                continue;
            }

            group.Add(next);
            bytes += size;
        }
        while (bytes < MaxFrameBytes && _waiting.TryTake(out next));
        return group;
    }

    /// <summary>
    /// Times never go back, even if the clock does, so the batches from a time on are an unbroken run.
    /// </summary>
    private List<JournalRecord> Stamp(List<Waiting> group)
    {
        var now = DateTimeOffset.UtcNow;
        var time = now > _lastTime ? now : _lastTime;
        var position = _lastPosition;
        return group.ConvertAll(waiting => waiting.Record.Kind == RecordKind.Batch
            ? waiting.Record with { Position = ++position, Time = time }
            : waiting.Record with { Position = position });
    }

    private JournalException? Store(List<JournalRecord> records)
    {
        try
        {
            _store.Append(records);
            _isFailing = false;
            return null;
        }
        catch (Exception fault)
        {
            _isFailing = true;
            if (_throttle.IsDue(nameof(Store)))
            {
                LogNotWritten(Name, fault.Message);
            }

            return Explain(fault);
        }
    }

    /// <summary>When it has doubled, or come halfway to its limit.</summary>
    private void CompactIfDue(bool isFull)
    {
        var least = Math.Min(BytesWorthCompacting, _settings.MaxBytes / 4);
        var due = Math.Min(2 * _compactedLength, (_compactedLength + _settings.MaxBytes) / 2);
        var threshold = isFull ? _compactedLength : Math.Max(least, due);
        if (_compacting.IsCompleted && _store.Length > threshold)
        {
            _compacting = Task.Factory.StartNew(
                Compact, _closing.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private void Compact()
    {
        var bases = new Dictionary<string, JournalRecord>(_bases.ToArray(), Names.Comparer);
        try
        {
            var length = _store.Compact(new Compaction(NeededSince), _closing.Token);
            var isRebuilt = _bases.Any(now => !ReferenceEquals(now.Value, bases.GetValueOrDefault(now.Key)));
            _compactedLength = isRebuilt ? 0 : length;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            LogNotCompacted(Name, fault.Message);
            _closing.Token.WaitHandle.WaitOne(PauseAfterFailure);
        }

        DateTimeOffset NeededSince(string table) =>
            bases.TryGetValue(table, out var note) ? note.Time - _settings.Overlap : DateTimeOffset.MinValue;
    }

    [LoggerMessage(LogLevel.Warning, "Dropped the journal's last {Bytes} bytes, a write that was cut short.")]
    private partial void LogTorn(long bytes);

    [LoggerMessage(LogLevel.Error, "Cannot write the journal in {Folder}, so writes are refused: {Reason}")]
    private partial void LogNotWritten(string folder, string reason);

    [LoggerMessage(LogLevel.Error, "Cannot compact the journal in {Folder}, so it goes on growing: {Reason}")]
    private partial void LogNotCompacted(string folder, string reason);

    private sealed record Waiting(JournalRecord Record, TaskCompletionSource<long> Stored);
}
