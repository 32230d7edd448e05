using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Conclusions;

/// <summary>One row of the comparison. A baseline has no setting.</summary>
internal sealed record Method(string Name, Score Score, Setting? Setting = null);

/// <summary>
/// The methods side by side, best first: the recommended settings, each algorithm as the paper ran it, and the
/// baseline.
/// </summary>
public static class Comparison
{
    internal const string DropAndRetry = "drop and retry";
    internal const string Floor = "floor";

    public static IReadOnlyList<string> Headers { get; } =
        ["Method", "Reaches k", "Mean-Dist", "Times the floor", "Median results", "Median time"];

    public static IEnumerable<string[]> Rows(EvaluationResults results) => Methods(results).Select(method => new[]
    {
        method.Name,
        Figures.Share(method.Score.ReachedK),
        Figures.Distance(method.Score.MeanDist),
        Figures.Times(method.Score.TimesFloor),
        Figures.Number(method.Score.MedianResults),
        results.LatencyMicroseconds.FirstOrDefault(latency => latency.Setting == method.Setting) is { } time
            ? Figures.Time(time.P50)
            : "",
    });

    internal static IEnumerable<Method> Methods(EvaluationResults results) => results.Algorithms
        .Select(algorithm => results[new Setting(algorithm)])
        .Prepend(results.Recommended)
        .Distinct()
        .Select(run => new Method(run.Setting.ToString(), run, run.Setting))
        .Append(new Method(DropAndRetry, results.DropAndRetry))
        .OrderBy(method => method.Score.MeanDist)
        .Prepend(new Method(Floor, results.Floor));
}
