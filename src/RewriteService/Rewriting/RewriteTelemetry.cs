using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using RewriteService.Core.Answers;
using RewriteService.Settings;
using RewriteService.Telemetry;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace RewriteService.Rewriting;

/// <summary>Measures a rewrite. Every label comes from the snapshot or a fixed list, never from a request.</summary>
internal sealed partial class RewriteTelemetry
{
    private static readonly ActivitySource Activities = new(TelemetrySetup.SourceName);

    private readonly Histogram<double> _duration;
    private readonly Histogram<int> _steps;
    private readonly Counter<long> _shortfalls;
    private readonly Counter<long> _relaxations;
    private readonly ILogger _log;
    private readonly bool _logsQueries;

    public RewriteTelemetry(IMeterFactory meters, ServiceSettings settings, ILogger<RewriteTelemetry> log)
    {
        _log = log;
        _logsQueries = settings.LogQueries;
        var meter = meters.Create(TelemetrySetup.SourceName);
        _duration = meter.CreateHistogram(
            "rewrite.duration",
            unit: "s",
            description: "The time that a rewrite takes, without HTTP and JSON.",
            advice: new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries =
                    [10e-6, 25e-6, 50e-6, 100e-6, 250e-6, 500e-6, 1e-3, 2.5e-3, 5e-3, 10e-3, 25e-3, 50e-3, 0.1, 1],
            });
        _steps = meter.CreateHistogram(
            "rewrite.steps",
            description: "The relaxed queries that a rewrite evaluates.",
            advice: new InstrumentAdvice<int> { HistogramBucketBoundaries = [0, 1, 2, 5, 10, 20, 50, 100, 1000] });
        _shortfalls = meter.CreateCounter<long>(
            "rewrite.shortfalls", description: "The answers with fewer than k items.");
        _relaxations = meter.CreateCounter<long>(
            "rewrite.relaxations", description: "The answers that relaxed an attribute.");
    }

    public static Activity? StartActivity() => Activities.StartActivity("rewrite");

    public void Record(Activity? activity, Answer answer, TimeSpan duration)
    {
        Measure(answer, duration);
        if (activity is { IsAllDataRequested: true })
        {
            Describe(activity, answer);
        }

        if (_logsQueries)
        {
            Log(answer);
        }
    }

    private static void Describe(Activity activity, Answer answer) => activity
        .SetTag("rewrite.table", answer.Query.Table.Name)
        .SetTag("rewrite.snapshot", answer.Query.Table.SnapshotId)
        .SetTag("rewrite.algorithm", answer.Query.Algorithm.Name)
        .SetTag("rewrite.status", answer.Status.Name())
        .SetTag("rewrite.k", answer.Query.Options.K)
        .SetTag("rewrite.count", answer.Count)
        .SetTag("rewrite.steps", answer.Steps);

    private void Measure(Answer answer, TimeSpan duration)
    {
        Tag table = new("table", answer.Query.Table.Name);
        Tag algorithm = new("algorithm", answer.Query.Algorithm.Name);
        _duration.Record(duration.TotalSeconds, table, algorithm, new("status", answer.Status.Name()));
        _steps.Record(answer.Steps, algorithm);
        if (answer.Reason is { } reason)
        {
            _shortfalls.Add(1, table, new("reason", reason.Name()));
        }

        for (var i = 0; i < answer.Terms.Count; i++)
        {
            if (answer.Terms[i] is { IsRelaxed: true } term)
            {
                _relaxations.Add(1, table, new("attribute", term.Attribute.Name));
            }
        }
    }

    private void Log(Answer answer)
    {
        var query = string.Join(", ", answer.Terms.Select(term =>
            $"{term.Attribute.Name}={JsonSerializer.Serialize(term.Term.Requested, RewritingJson.Default.Condition)}"));
        var status = answer.Status.Name();
        LogRewrite(answer.Query.Table.Name, query, answer.Query.Keywords, status, answer.Text, answer.Count);
    }

    [LoggerMessage(
        LogLevel.Information, "{Table}: {Query} with the keywords {Keywords} is {Status}: {Text}, {Count} items.")]
    private partial void LogRewrite(
        string table, string query, IReadOnlyList<string> keywords, string status, string text, int? count);
}
