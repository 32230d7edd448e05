using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Evaluation.Judging;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation;

public sealed record EvaluationOptions
{
    /// <summary>Null has queries generated from the catalog.</summary>
    public QueryLog? Log { get; init; }

    /// <summary>For the queries that give none of their own.</summary>
    public int K { get; init; } = RewriteOptions.Default.K;

    /// <summary>The most queries that the experiments are run on. Without a log, twice as many are generated.</summary>
    public int Sample { get; init; } = 500;

    /// <summary>Settles which queries are generated, and which are sampled.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Told the stage, how much of it is done and of how much, from any thread.</summary>
    public Action<string, long, long>? Progress { get; init; }

    /// <summary>For the queries that do not say. Null leaves it to each table.</summary>
    internal CountBy? CountBy { get; init; }

    /// <summary>Null leaves relevance unmeasured.</summary>
    internal Judgment? Judgment { get; init; }

    /// <summary>The options of a query that gives none.</summary>
    internal RewriteOptions Defaults => new() { K = K, CountBy = CountBy };
}
