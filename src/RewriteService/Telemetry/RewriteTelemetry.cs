using System.Diagnostics;
using System.Diagnostics.Metrics;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;

namespace RewriteService.Telemetry;

/// <summary>Runs a rewrite and measures it. Every label comes from the snapshot or from a fixed list, never from a request.</summary>
internal sealed class RewriteTelemetry(IMeterFactory meters)
{
    private readonly Histogram<double> _duration = meters.Create(TelemetrySetup.SourceName).CreateHistogram(
        "rewrite.duration",
        unit: "s",
        description: "The time that a rewrite takes, without HTTP and JSON.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [10e-6, 25e-6, 50e-6, 100e-6, 250e-6, 500e-6, 1e-3, 2.5e-3, 5e-3, 10e-3, 25e-3, 50e-3, 100e-3],
        });

    public Answer Rewrite(Query query, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var answer = Rewriter.Rewrite(query, cancellation);
        _duration.Record(
            Stopwatch.GetElapsedTime(started).TotalSeconds,
            new("table", query.Table.Name),
            new("algorithm", query.Algorithm.Name),
            new("status", answer.Status.Name()));
        return answer;
    }
}
