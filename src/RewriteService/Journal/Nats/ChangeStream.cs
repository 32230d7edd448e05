using System.Runtime.CompilerServices;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using RewriteService.Settings;

namespace RewriteService.Journal.Nats;

/// <summary>The JetStream stream, in terms of records. Its methods throw what the client throws.</summary>
internal sealed class ChangeStream : IAsyncDisposable
{
    public const int WrongLastSequence = 10071;
    public const int MessageTooLarge = 10054;
    public const int NotStored = 10077;

    private const int NoSuchMessage = 10037;
    private const int NoSuchStream = 10059;
    private const int ClusterCopies = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private static readonly NatsJSConsumeOpts Consuming = new()
    {
        MaxMsgs = 128,
        Expires = TimeSpan.FromSeconds(10),
        IdleHeartbeat = TimeSpan.FromSeconds(2),
    };

    private readonly JournalSettings _settings;
    private readonly NatsConnection _connection;
    private readonly NatsJSContext _jetStream;
    private INatsJSStream? _stream;

    public ChangeStream(NatsAddress address, JournalSettings settings)
    {
        _settings = settings;
        _connection = new NatsConnection(new NatsOpts
        {
            Url = address.Servers,
            Name = "rewrite-service",
            AuthOpts = new NatsAuthOpts
            {
                Username = address.Password is null ? null : address.User,
                Password = address.Password,
                Token = address.Password is null ? address.User : null,
                CredsFile = settings.CredentialsFile,
            },
            IgnoreAuthErrorAbort = true,
            RequestTimeout = Patience,
            CommandTimeout = Patience,
            PublishTimeoutOnDisconnected = true,
            PingInterval = TimeSpan.FromSeconds(5),
            ReconnectWaitMin = TimeSpan.FromMilliseconds(100),
            ReconnectWaitMax = TimeSpan.FromSeconds(1),
        });
        _jetStream = new NatsJSContext(_connection);
    }

    public bool IsConnected => _connection.ConnectionState == NatsConnectionState.Open;

    public int MaxMessageBytes => _connection.ServerInfo?.MaxPayload ?? int.MaxValue;

    /// <summary>Creates the stream if there is none. One that exists keeps its own limits.</summary>
    public async Task<StreamInfo> DescribeAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(2 * Patience);
        await _connection.ConnectAsync().AsTask().WaitAsync(limit.Token);
        INatsJSStream stream;
        try
        {
            stream = await _jetStream.GetStreamAsync(_settings.Stream, cancellationToken: limit.Token);
        }
        catch (NatsJSApiException fault) when (fault.Error.ErrCode == NoSuchStream)
        {
            stream = await _jetStream.CreateStreamAsync(Configuration(), limit.Token);
        }

        _stream = stream;
        return stream.Info;
    }

    /// <param name="topic">The subject's last part.</param>
    /// <returns>Its position.</returns>
    public async Task<long> PublishAsync(
        string topic, JournalRecord record, NatsJSPubOpts? conditions, CancellationToken cancellation)
    {
        var receipt = await _jetStream.PublishAsync(
            SubjectOf(topic), StreamMessage.Of(record), opts: conditions, cancellationToken: cancellation);
        receipt.EnsureSuccess();
        return (long)receipt.Seq;
    }

    public Task<Stored?> GetAsync(long position, CancellationToken cancellation) =>
        GetAsync(new StreamMsgGetRequest { Seq = (ulong)position }, cancellation);

    public Task<Stored?> GetLastAsync(string topic, CancellationToken cancellation) =>
        GetAsync(new StreamMsgGetRequest { LastBySubj = SubjectOf(topic) }, cancellation);

    /// <summary>The records after a position, without end. A gap stands for any that have left the stream.</summary>
    public async IAsyncEnumerable<JournalRecord> FollowAsync(
        long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var start = new NatsJSOrderedConsumerOpts
        {
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartSequence,
            OptStartSeq = (ulong)after + 1,
            InactiveThreshold = TimeSpan.FromSeconds(30),
        };
        var consumer = await _jetStream.CreateOrderedConsumerAsync(_settings.Stream, start, cancellation);
        await foreach (var message in consumer.ConsumeAsync<byte[]>(opts: Consuming, cancellationToken: cancellation))
        {
            var stored = message.Metadata!.Value;
            var record = StreamMessage.Read(message.Data, stored.Sequence.Stream, stored.Timestamp);

            // A consumer can skip messages around a node's restart, though the stream's leader has them.
            while (record.Position > after + 1 && await GetAsync(after + 1, cancellation) is { } skipped)
            {
                after++;
                yield return skipped.Record;
            }

            if (record.Position > after + 1)
            {
                yield return StreamMessage.GapBefore(record, stored.Timestamp);
            }

            if (record.Position > after)
            {
                after = record.Position;
                yield return record;
            }
        }
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private string SubjectOf(string topic) => $"{_settings.Stream}.{topic}";

    private StreamConfig Configuration() => new(_settings.Stream, [SubjectOf(">")])
    {
        Description = "Changes to the tables of RewriteService",
        Storage = StreamConfigStorage.File,
        NumReplicas = string.IsNullOrEmpty(_connection.ServerInfo?.Cluster) ? 1 : ClusterCopies,
        MaxAge = _settings.Retention,
        MaxBytes = _settings.MaxBytes,

        // A full stream refuses new changes, and drops none that a replica may need.
        Discard = StreamConfigDiscard.New,
    };

    private async Task<Stored?> GetAsync(StreamMsgGetRequest request, CancellationToken cancellation)
    {
        try
        {
            var message = (await _stream!.GetAsync(request, cancellation)).Message;
            return new Stored(StreamMessage.Read(message.Data.ToArray(), message.Seq, message.Time), message.Time);
        }
        catch (NatsJSApiException fault) when (fault.Error.ErrCode == NoSuchMessage)
        {
            return null;
        }
    }

    /// <param name="Time">When the server took it.</param>
    internal sealed record Stored(JournalRecord Record, DateTimeOffset Time);
}
