using System.Diagnostics;
using System.Diagnostics.Metrics;
using RewriteService.Core.Answers;
using RewriteService.Telemetry;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace RewriteService.Search;

/// <summary>Measures the index's part of a search, apart from the rewrite's.</summary>
internal sealed partial class SearchTelemetry
{
    private const string SourceName = TelemetrySetup.SourceName + ".Search";

    private static readonly ActivitySource Activities = new(SourceName);

    private readonly Histogram<double> _duration;
    private readonly Counter<long> _shortfalls;
    private readonly ILogger _log;

    public SearchTelemetry(IMeterFactory meters, ILogger<SearchTelemetry> log)
    {
        var meter = meters.Create(SourceName);
        _log = log;
        _duration = meter.CreateHistogram(
            "rewrite.index.duration",
            unit: "s",
            description: "The time that a search spends on its backend, with any wait for its turn.",
            advice: new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries = [250e-6, 500e-6, 1e-3, 2.5e-3, 5e-3, 10e-3, 25e-3, 50e-3, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
            });
        _shortfalls = meter.CreateCounter<long>(
            "rewrite.index.shortfalls", description: "The searches where the index held fewer items than the snapshot promised.");
    }

    public static Activity? StartActivity() => Activities.StartActivity("index", ActivityKind.Client);

    /// <param name="total">Null unless the backend answered.</param>
    public void Record(Activity? activity, Answer answer, string backend, string outcome, TimeSpan duration, long? total)
    {
        Tag table = new("table", answer.Query.Table.Name);
        _duration.Record(duration.TotalSeconds, table, new("backend", backend), new("outcome", outcome));

        // Adding 0 starts the series, so that the very first shortfall shows as an increase.
        _shortfalls.Add(total < answer.Count ? 1 : 0, table);
        activity?.SetTag("rewrite.table", table.Value)
            .SetTag("rewrite.index.backend", backend)
            .SetTag("rewrite.index.outcome", outcome)
            .SetTag("rewrite.index.total", total)
            .SetStatus(total is null ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
    }

    [LoggerMessage(LogLevel.Warning, "The {Backend} backend of '{Table}' failed: {Reason}")]
    public partial void LogFailure(string backend, string table, string reason);
}
