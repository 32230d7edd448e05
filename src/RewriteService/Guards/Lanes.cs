using System.Diagnostics.Metrics;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Guards;

/// <summary>Each kind of work has its own lane, so that too much of one cannot starve another.</summary>
internal sealed class Lanes : IDisposable
{
    /// <summary>A heavy request takes so much longer that a short queue of them is already a long wait.</summary>
    private const int OrdinaryPlacesPerHeavyPlace = 16;

    private readonly Lane[] _all;

    public Lanes(ServiceSettings settings, IMeterFactory meters)
    {
        var (width, places, timeout) = (settings.Concurrency, settings.QueueLength, settings.QueueTimeout);
        _all =
        [
            Rewrite = new("rewrite", width, places, timeout, hasOwnThreads: false),
            Heavy = new("heavy", width, places / OrdinaryPlacesPerHeavyPlace, timeout, hasOwnThreads: true),
            Overrun = new("overrun", width, places, timeout, hasOwnThreads: true),
            Search = new("search", width, places, timeout, hasOwnThreads: true),
        ];
        meters.Create(TelemetrySetup.SourceName).CreateObservableGauge(
            "rewrite.queue.length",
            () => _all.Select(lane => new Measurement<int>(lane.Waiting, new KeyValuePair<string, object?>("lane", lane.Name))),
            description: "The requests that are waiting for their turn.");

        // The pool needs threads to spare, for health, for the embedded index and to turn requests away. Without them, requests
        // would queue unseen in the pool and never fill a lane. Many more would cost throughput.
        ThreadPool.GetMinThreads(out var workers, out var completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, width + (Environment.ProcessorCount / 2) + 1), completionPorts);
    }

    public Lane Rewrite { get; }

    /// <summary>Large bodies, and rewrites that ask for much, from any route.</summary>
    public Lane Heavy { get; }

    /// <summary>
    /// Ordinary rewrites that outlasted their slice. A flood of heavy ones slows the machine enough to cause that, so they
    /// cannot share that lane.
    /// </summary>
    public Lane Overrun { get; }

    /// <summary>/search and /tables.</summary>
    public Lane Search { get; }

    public void Dispose() => Array.ForEach(_all, lane => lane.Dispose());
}
