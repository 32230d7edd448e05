using System.Text.Json.Serialization;
using RewriteService.Core.Algorithms;
using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Planning;

namespace RewriteService.Evaluation.Results;

/// <summary>
/// Everything that an evaluation measured. Its public and included properties are the keys of results.json.
/// </summary>
public sealed record EvaluationResults
{
    public required IReadOnlyList<TableSummary> Tables { get; init; }

    public required Workload Workload { get; init; }

    public required Run Recommended { get; init; }

    /// <summary>The k nearest items of each query, which no rewrite can beat.</summary>
    public required Score Floor { get; init; }

    public required Score DropAndRetry { get; init; }

    public required IReadOnlyList<Run> Runs { get; init; }

    public required int QueriesWithDependency { get; init; }

    public required IReadOnlyList<EstimateAccuracy> Estimates { get; init; }

    public required IReadOnlyList<Latency> LatencyMicroseconds { get; init; }

    public required IReadOnlyList<StalePoint> Staleness { get; init; }

    public IReadOnlyList<Finding> PaperFindings => Workload.FallShort == 0 ? [] : new PaperClaims(this).Check();

    public required IReadOnlyList<WorstQuery> WorstQueries { get; init; }

    public required Gaps Gaps { get; init; }

    public required Audit Recount { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Null without labels.</summary>
    [JsonInclude]
    internal Relevance? Relevance { get; init; }

    /// <summary>Those that the tables can run.</summary>
    internal IEnumerable<Algorithm> Algorithms => Runs.Select(run => run.Setting.Algorithm).Distinct();

    /// <summary>How a heading says what the tables hold.</summary>
    internal string Size => $"{Figures.Number(Tables.Sum(table => (long)table.Items))} items"
        + (Workload.ByProduct > 0
            ? $", counted as {Figures.Count(Tables.Sum(table => table.Products ?? 0), "product")}"
            : "");

    internal bool HasExactAlgorithms => Algorithms.Contains(Algorithm.Tightest);

    internal Run this[Setting setting] => Runs.First(run => run.Setting == setting.Canonical);
}

/// <summary>The paper's estimate against the true count, at T = 20.</summary>
/// <param name="Promised">The answers whose estimate is at least k.</param>
/// <param name="Delivered">Those of them that really match k items.</param>
public sealed record EstimateAccuracy(string Algorithm, int Promised, int Delivered)
{
    public double WithinFactorOfTwo { get; init; }

    internal IReadOnlyList<(double Estimate, int Count)> Points { get; init; } = [];
}

public sealed record Latency(
    string Algorithm,
    [property: JsonPropertyName("T")] int T,
    double Epsilon,
    double P50,
    double P90,
    double P95,
    double P99)
{
    internal Setting Setting { get; init; } = null!;
}

/// <param name="Gone">The share of the items that have gone since the build.</param>
/// <param name="Headroom">How much more than k was asked for, as a share of k.</param>
/// <param name="MeanDist">What the headroom costs, on the catalog as it was built.</param>
public sealed record StalePoint(double Gone, double Headroom, double ReachedK, double MeanDist);

public sealed record WorstQuery(
    int Line, string Table, string Query, string Rewrite, int OriginalCount, int Count, double MeanDist, double Floor);

/// <summary>The service's own figures against those from the rows.</summary>
public sealed record Audit(int Answers, int Disagreements, IReadOnlyList<Disagreement> Examples);

public sealed record Disagreement(int Line, string Query, string Setting, string Field, double Service, double Rows);

/// <param name="Holds">Null if these queries cannot test the claim.</param>
public sealed record Finding(string Claim, bool? Holds, string Evidence);
