using System.Diagnostics.Metrics;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Guards;

/// <summary>Each kind of work has its own lane, so that too much of one cannot starve another.</summary>
internal sealed class Lanes : IDisposable
{
    /// <summary>A heavy request takes so much longer that a short queue of them is already a long wait.</summary>
    private const int OrdinaryPlacesPerHeavyPlace = 16;

    /// <summary>For health, metrics, timers and turning requests away while every lane is full.</summary>
    private const int SpareThreads = 2;

    private readonly Lane[] _all;

    public Lanes(ServiceSettings settings, IMeterFactory meters)
    {
        _all =
        [
            Rewrite = new("rewrite", settings.Concurrency, settings.QueueLength, settings.QueueTimeout),
            Heavy = new("heavy", settings.Concurrency, settings.QueueLength / OrdinaryPlacesPerHeavyPlace, settings.QueueTimeout),
            Search = new("search", settings.Concurrency, settings.QueueLength, settings.QueueTimeout),
        ];
        meters.Create(TelemetrySetup.SourceName).CreateObservableGauge(
            "rewrite.queue.length",
            () => _all.Select(lane => new Measurement<int>(lane.Waiting, new KeyValuePair<string, object?>("lane", lane.Name))),
            description: "The requests that are waiting for their turn.");

        // With no more threads than cores, requests would queue unseen in the thread pool, and never fill a lane.
        ThreadPool.GetMinThreads(out var workers, out var completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, _all.Sum(lane => lane.Width) + SpareThreads), completionPorts);
    }

    public Lane Rewrite { get; }

    /// <summary>Large bodies and long rewrites, from any route.</summary>
    public Lane Heavy { get; }

    /// <summary>/search and /tables.</summary>
    public Lane Search { get; }

    public void Dispose() => Array.ForEach(_all, lane => lane.Dispose());
}
