using System.Threading.Channels;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace RewriteService.Journal.Nats;

/// <summary>
/// Keeps a follower in step with the stream through outages. Twice a second it asks where the stream stands, which
/// shows a consumer that has stalled, a stream that was replaced, and how far this replica lags.
/// </summary>
internal sealed partial class StreamWatcher(ChangeStream stream, string name, ILogger log)
{
    private const int MaxGroup = 128;
    private const int LooksToBelieve = 4;

    /// <summary>A quiet stream gets this many marks in the time that it keeps a message.</summary>
    private const int MarksPerRetention = 100;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>A server that restarts gives its stream a slightly different time of creation.</summary>
    private static readonly TimeSpan SameCreation = TimeSpan.FromMilliseconds(250);

    private readonly Channel<JournalRecord> _arrived = Channel.CreateBounded<JournalRecord>(MaxGroup);
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private CancellationTokenSource? _stopConsuming;
    private Task _consuming = Task.CompletedTask;
    private DateTimeOffset? _created;
    private string? _lastFault;
    private long _receivedAtLastLook;
    private int _looksOutOfStep;

    public JournalStatus Status { get; private set; } = new(IsReachable: false, LastPosition: 0, Bytes: 0);

    /// <summary>The position of the last record on its way to the follower.</summary>
    public long Received { get; private set; }

    /// <summary>Ends once the follower has had its first mark.</summary>
    public Task Started => _started.Task;

    public async Task RunAsync(Follower follower, CancellationToken closing)
    {
        var delivering = DeliverAsync(follower, closing);
        while (!closing.IsCancellationRequested)
        {
            try
            {
                await LookAsync(closing);
            }
            catch (Exception fault) when (!closing.IsCancellationRequested)
            {
                NoteFailure(fault);
            }
            catch (Exception)
            {
                break;
            }

            await Task.Delay(Interval, closing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await StopConsumingAsync();
        await delivering.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task DeliverAsync(Follower follower, CancellationToken closing)
    {
        while (await _arrived.Reader.WaitToReadAsync(closing))
        {
            List<JournalRecord> group = [];
            while (group.Count < MaxGroup && _arrived.Reader.TryRead(out var record))
            {
                group.Add(record);
            }

            follower(group);
            _started.TrySetResult();
        }
    }

    private async Task LookAsync(CancellationToken closing)
    {
        if (Status.IsReachable && !stream.IsConnected)
        {
            throw new IOException("The connection was lost.");
        }

        var received = Received;
        var info = await stream.DescribeAsync(closing);
        var last = (long)info.State.LastSeq;
        var isBack = !Status.IsReachable;
        _looksOutOfStep = received != last && received == _receivedAtLastLook ? _looksOutOfStep + 1 : 0;
        _receivedAtLastLook = received;
        var isStuck = _looksOutOfStep >= LooksToBelieve;
        if (_created is not { } created)
        {
            await StartOverAsync(new JournalRecord(RecordKind.Mark) { Position = last }, closing);
        }
        else if ((info.Created - created).Duration() > SameCreation || (isStuck && received > last))
        {
            LogReplaced(name);
            var lostAt = isStuck && received > last ? DateTimeOffset.UtcNow : info.Created;
            await StartOverAsync(new JournalRecord(RecordKind.Gap) { Position = last, Time = lostAt }, closing);
        }
        else if (isBack || isStuck || _consuming.IsCompleted)
        {
            await StartOverAsync(first: null, closing);
        }

        _created = info.Created;
        var awayUntil = isBack ? last : Math.Min(last, Status.AwayUntil);
        Status = new JournalStatus(IsReachable: true, last, (long)info.State.Bytes, awayUntil);
        if (isBack)
        {
            _lastFault = null;
            LogReached(name, last);
        }

        await MarkIfQuietAsync(info, closing);
    }

    /// <summary>
    /// Only the oldest message that is left tells how new the ones that have gone can be. So a stream must not fall
    /// silent, or a table that was built in the silence would seem to have missed something.
    /// </summary>
    private async Task MarkIfQuietAsync(StreamInfo info, CancellationToken closing)
    {
        var state = info.State;
        var isQuiet = info.Config.MaxAge > TimeSpan.Zero
            && DateTimeOffset.UtcNow - state.LastTime() > info.Config.MaxAge / MarksPerRetention;
        if (state.LastSeq == 0 || (state.Messages > 0 && !isQuiet))
        {
            return;
        }

        try
        {
            var mark = new JournalRecord(RecordKind.Mark) { Time = state.LastTime() };
            var follows = new NatsJSPubOpts { ExpectedLastSequence = state.LastSeq };
            await stream.PublishAsync("marks", mark, follows, closing);
        }
        catch (NatsJSApiException)
        {
            // Another message came first, or the stream is full. Either way it is not silent.
        }
    }

    /// <param name="first">Sets the follower's position. Without it the consumer goes on where it was.</param>
    private async Task StartOverAsync(JournalRecord? first, CancellationToken closing)
    {
        await StopConsumingAsync();
        if (first is not null)
        {
            await ReceiveAsync(first, closing);
        }

        _looksOutOfStep = 0;
        _stopConsuming = CancellationTokenSource.CreateLinkedTokenSource(closing);
        _consuming = ConsumeAsync(_stopConsuming.Token);
    }

    private async Task ConsumeAsync(CancellationToken cancellation)
    {
        await foreach (var record in stream.FollowAsync(Received, cancellation))
        {
            await ReceiveAsync(record, cancellation);
        }
    }

    private async Task ReceiveAsync(JournalRecord record, CancellationToken cancellation)
    {
        await _arrived.Writer.WriteAsync(record, cancellation);
        Received = record.Position;
    }

    private async Task StopConsumingAsync()
    {
        using var stop = _stopConsuming;
        _stopConsuming = null;
        await (stop?.CancelAsync() ?? Task.CompletedTask);
        await _consuming.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void NoteFailure(Exception fault)
    {
        Status = Status with { IsReachable = false };
        var reason = fault is OperationCanceledException ? "It did not answer." : fault.GetBaseException().Message;
        if (reason != _lastFault)
        {
            _lastFault = reason;
            LogUnreachable(name, reason);
        }
    }

    [LoggerMessage(LogLevel.Information, "Following {Journal}, which is at position {Position}.")]
    private partial void LogReached(string journal, long position);

    [LoggerMessage(LogLevel.Error, "Cannot reach {Journal}, so writes are refused: {Reason}")]
    private partial void LogUnreachable(string journal, string reason);

    [LoggerMessage(LogLevel.Error, "{Journal} was replaced, or has lost messages that this replica had.")]
    private partial void LogReplaced(string journal);
}
