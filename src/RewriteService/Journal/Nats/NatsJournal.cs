using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using RewriteService.Core.Values;
using RewriteService.Settings;

namespace RewriteService.Journal.Nats;

/// <summary>A journal that replicas share: a JetStream stream, whose sequence numbers are the positions.</summary>
internal sealed class NatsJournal : IJournal
{
    /// <summary>Room in a message for what surrounds a batch's content.</summary>
    private const int EnvelopeBytes = 1024;

    private static readonly TimeSpan LongestSilenceInReplay = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _closing = new();
    private readonly ChangeStream _stream;
    private readonly StreamWatcher _watcher;
    private Task _watching = Task.CompletedTask;

    public NatsJournal(NatsAddress address, JournalSettings settings, ILogger log)
    {
        Name = $"the stream '{settings.Stream}' at {address.Servers}";
        _stream = new ChangeStream(address, settings);
        _watcher = new StreamWatcher(_stream, Name, log);
    }

    public string Name { get; }

    public JournalStatus Status => _watcher.Status;

    public Task StartAsync(Follower follower, CancellationToken cancellation)
    {
        _watching = Task.Run(() => _watcher.RunAsync(follower, _closing.Token), CancellationToken.None);
        return _watcher.Started.WaitAsync(cancellation);
    }

    public Task<long> AppendAsync(JournalRecord batch, CancellationToken cancellation) => Guarded(
        async () =>
        {
            if (batch.Content.Length > _stream.MaxMessageBytes - EnvelopeBytes)
            {
                throw TooLarge();
            }

            // A position that this replica has passed is of a new stream, which it does not follow yet.
            var received = _watcher.Received;
            var position = await _stream.PublishAsync("changes", batch, conditions: null, cancellation);
            return position > received ? position : throw new IOException("The stream has started again.");
        },
        cancellation);

    public Task<long> LastPositionAsync(CancellationToken cancellation) =>
        Guarded(async () => (long)(await _stream.DescribeAsync(cancellation)).State.LastSeq, cancellation);

    /// <summary>The first replica to see a table's content dates it for all.</summary>
    public Task<DateTimeOffset> DateAsync(
        string table, string snapshot, DateTimeOffset asOf, CancellationToken cancellation) => Guarded(
        async () =>
        {
            var topic = $"bases.{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{Names.Fold(table)} {snapshot}")):x}";
            var known = await _stream.GetLastAsync(topic, cancellation);
            if (known is null)
            {
                await TryPublishFirstAsync(topic, JournalRecord.OfBase(table, snapshot, asOf), cancellation);
                known = await _stream.GetLastAsync(topic, cancellation);
            }

            return known?.Record.Time ?? asOf;
        },
        cancellation);

    /// <summary>The stream has the date of every content already, and drops changes by their age alone.</summary>
    public Task NoteAsync(JournalRecord note, CancellationToken cancellation) => Task.CompletedTask;

    public async IAsyncEnumerable<JournalRecord> ReadAsync(
        DateTimeOffset since, long upTo, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var state = (await Guarded(() => _stream.DescribeAsync(cancellation), cancellation)).State;
        if (state.FirstSeq > 1)
        {
            yield return await Guarded(() => GapBeforeAsync(state, cancellation), cancellation);
        }

        var last = Math.Min(upTo, (long)state.LastSeq);
        var position = await Guarded(() => LastBeforeAsync(since, state, last, cancellation), cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        await using var records = _stream.FollowAsync(position, silence.Token).GetAsyncEnumerator(silence.Token);
        while (position < last)
        {
            silence.CancelAfter(LongestSilenceInReplay);
            var record = await Guarded(NextAsync, cancellation);
            silence.CancelAfter(Timeout.InfiniteTimeSpan);
            position = record.Position;
            yield return record;
        }

        async Task<JournalRecord> NextAsync() =>
            await records.MoveNextAsync() ? records.Current : throw new IOException("The replay broke off.");
    }

    public async ValueTask DisposeAsync()
    {
        if (!_closing.IsCancellationRequested)
        {
            await _closing.CancelAsync();
            await _watching;
            await _stream.DisposeAsync();
        }
    }

    private async Task TryPublishFirstAsync(string topic, JournalRecord note, CancellationToken cancellation)
    {
        try
        {
            await _stream.PublishAsync(topic, note, new() { ExpectedLastSubjectSequence = 0 }, cancellation);
        }
        catch (NatsJSApiException fault)
            when (fault.Error.ErrCode is ChangeStream.WrongLastSequence or ChangeStream.NotStored)
        {
            // Another replica was first. Or the stream is full, which must not keep the table from being served.
        }
    }

    private async Task<JournalRecord> GapBeforeAsync(StreamState state, CancellationToken cancellation)
    {
        if (state.Messages == 0)
        {
            return new JournalRecord(RecordKind.Gap) { Time = state.LastTime() };
        }

        var first = await _stream.GetAsync((long)state.FirstSeq, cancellation);
        return first is null
            ? new JournalRecord(RecordKind.Gap) { Time = state.FirstTime() }
            : StreamMessage.GapBefore(first.Record, first.Time);
    }

    /// <summary>The last position whose message is older than a time, or has left the stream.</summary>
    private async Task<long> LastBeforeAsync(
        DateTimeOffset time, StreamState state, long last, CancellationToken cancellation)
    {
        var low = Math.Max(0, (long)state.FirstSeq - 1);
        var high = state.FirstTime() >= time ? low : last;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if ((await _stream.GetAsync(middle, cancellation))?.Time < time)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    private JournalException TooLarge() => new(
        JournalFault.TooLarge,
        $"The batch is larger than a message of the NATS server, at most {_stream.MaxMessageBytes} bytes. Split it.");

    private async Task<T> Guarded<T>(Func<Task<T>> step, CancellationToken cancellation)
    {
        // The client would hold a message until it is connected again, long after the caller was told no.
        if (!_stream.IsConnected || !_watcher.Started.IsCompleted)
        {
            throw new JournalException(JournalFault.Unavailable, "The journal cannot be reached. Nothing was changed.");
        }

        try
        {
            return await step();
        }
        catch (NatsJSApiException fault) when (fault.Error.ErrCode == ChangeStream.MessageTooLarge)
        {
            throw TooLarge();
        }
        catch (NatsJSApiException fault) when (fault.Error.ErrCode == ChangeStream.NotStored)
        {
            throw new JournalException(
                JournalFault.Full, $"The stream takes no more: {fault.Error.Description}.", fault);
        }
        catch (Exception fault) when (fault is not JournalException && !cancellation.IsCancellationRequested)
        {
            throw new JournalException(
                JournalFault.Unavailable,
                "The journal did not answer. A change may have been stored or not, and is safe to send again.",
                fault);
        }
    }
}
