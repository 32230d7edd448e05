using System.Diagnostics.Metrics;
using System.Threading.RateLimiting;
using RewriteService.Problems;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Guards;

/// <summary>
/// In a lane a few requests compute at once, and a bounded number wait a bounded time. Heavy ones have their own, so
/// that a flood of them sheds no other.
/// </summary>
internal sealed class Lanes : IDisposable
{
    /// <summary>A heavy request takes so much longer that a short queue of them is already a long wait.</summary>
    private const double HeavyQueueShare = 1.0 / 16;

    private readonly TimeSpan _queueTimeout;

    public Lanes(ServiceSettings settings, IMeterFactory meters)
    {
        _queueTimeout = settings.QueueTimeout;
        var heavyQueueLength = (int)Math.Ceiling(settings.QueueLength * HeavyQueueShare);
        Ordinary = new(new() { PermitLimit = settings.Concurrency, QueueLimit = settings.QueueLength });
        Heavy = new(new() { PermitLimit = settings.Concurrency, QueueLimit = heavyQueueLength });
        meters.Create(TelemetrySetup.SourceName).CreateObservableGauge<long>(
            "rewrite.queue.length",
            () => [Waiting(Ordinary, "rewrite"), Waiting(Heavy, "heavy")],
            description: "The requests that are waiting for their turn.");

        // The pool needs threads to spare, for health, for the embedded index and to turn requests away. Without them,
        // requests would queue unseen in the pool and never fill a lane. Many more would cost throughput.
        var spare = (Environment.ProcessorCount / 2) + 1;
        ThreadPool.GetMinThreads(out var workers, out var completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, settings.Concurrency + spare), completionPorts);
    }

    public ConcurrencyLimiter Ordinary { get; }

    public ConcurrencyLimiter Heavy { get; }

    /// <exception cref="ProblemException">The queue is full, or the wait was too long.</exception>
    public async ValueTask<RateLimitLease> EnterAsync(ConcurrencyLimiter lane, Deadline deadline)
    {
        if (lane.AttemptAcquire() is { IsAcquired: true } atOnce)
        {
            return atOnce;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        patience.CancelAfter(_queueTimeout);
        try
        {
            var place = await lane.AcquireAsync(cancellationToken: patience.Token);
            return place.IsAcquired ? place : throw Overloaded();
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            throw Overloaded();
        }
    }

    public void Dispose()
    {
        Ordinary.Dispose();
        Heavy.Dispose();
    }

    private static ProblemException Overloaded() => new(
        StatusCodes.Status503ServiceUnavailable,
        ProblemCodes.Overloaded,
        "There are too many requests to answer in time.");

    private static Measurement<long> Waiting(ConcurrencyLimiter lane, string name) =>
        new(lane.GetStatistics()!.CurrentQueuedCount, new KeyValuePair<string, object?>("lane", name));
}
