using RewriteService.Benchmarks.Workloads;
using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Evaluation.Recounting;

namespace RewriteService.Benchmarks.Measures;

/// <summary>How near the answers are to the floor, by the evaluation's recount from the catalog's rows.</summary>
internal sealed class Closeness
{
    private const int Queries = 300;

    private readonly CatalogRows _rows;

    public Closeness(Workload workload)
    {
        var (table, items) = workload.Catalog();
        _rows = new CatalogRows(table, () => items);
    }

    /// <summary>
    /// On the first queries that need relaxing. A recount of a million rows takes about a tenth of a second.
    /// </summary>
    public static void Run(Workload workload) => new Closeness(workload).Print(workload.FallingShort().Take(Queries));

    public void Print(Workload workload)
    {
        Algorithm[] algorithms = [Algorithm.Tightest, Algorithm.Nearest];
        var outcomes = workload.Queries.SelectMany(query => Outcomes(query, algorithms)).ToList();
        Markdown.Print(
            ["", "Reaches k", "Count right", "Mean-Dist", "Over the floor"],
            outcomes.GroupBy(outcome => outcome.Algorithm).Select(run => new[]
            {
                run.Key.Name,
                $"{run.Count(outcome => outcome.ReachesK)} of {run.Count()}",
                $"{run.Count(outcome => outcome.IsCountRight)} of {run.Count()}",
                $"{run.Average(outcome => outcome.MeanDist):N4}",
                $"{run.Sum(outcome => outcome.MeanDist) / run.Sum(outcome => outcome.Floor):N3}",
            }));
    }

    /// <summary>A peer's time says nothing unless it has found the true nearest k.</summary>
    /// <param name="distances">Of the rows that the peer returns.</param>
    public void RequireNearest(Query query, IReadOnlyCollection<double> distances)
    {
        using var recounter = new Recounter(_rows, query);
        var nearest = recounter.Nearest(query.Options.K);
        if (nearest.Items != distances.Count || Math.Abs(nearest.TotalDistance - distances.Sum()) > 1e-4)
        {
            throw new InvalidOperationException(
                $"The peer found {distances.Count} at a total distance of {distances.Sum()}, "
                + $"but the nearest are {nearest}.");
        }
    }

    private IEnumerable<Outcome> Outcomes(Query query, Algorithm[] algorithms)
    {
        var k = query.Options.K;
        using var recounter = new Recounter(_rows, query);
        var floor = recounter.Nearest(k).MeanDist(k);
        foreach (var algorithm in algorithms)
        {
            var answer = Rewriter.Rewrite(query.With(query.Options with { Algorithm = algorithm }));
            var recount = recounter.Of(answer);
            yield return new Outcome(
                algorithm, recount.Items >= k, recount.Items == answer.Count, recount.MeanDist(k), floor);
        }
    }

    private sealed record Outcome(Algorithm Algorithm, bool ReachesK, bool IsCountRight, double MeanDist, double Floor);
}
