using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Conclusions;

/// <summary>
/// Which settings to use: first reach k, then be near, and of settings that do as well take the default or the
/// cheapest.
/// </summary>
internal static class Recommendation
{
    private const double ReachSlack = 0.01;
    private const double DistanceSlack = 1.01;

    public static Run Among(IReadOnlyList<Run> runs)
    {
        var mostReached = runs.Max(run => run.ReachedK);
        var reaching = runs.Where(run => run.ReachedK >= mostReached - ReachSlack).ToList();
        var nearest = reaching.Min(run => run.MeanDist);
        var standard = DefaultOf(runs);
        return reaching
            .Where(run => run.MeanDist <= nearest * DistanceSlack + 1e-12)
            .OrderBy(run => run.Setting != standard)
            .ThenBy(run => run.Setting.Algorithm != standard.Algorithm)
            .ThenBy(run => run.Setting.Dependencies != DependencyHandling.Keep)
            .ThenBy(run => run.T)
            .ThenBy(run => run.MeanDist)
            .First();
    }

    /// <summary>What a request gets if it sets nothing.</summary>
    public static Setting DefaultOf(IReadOnlyList<Run> runs) => new(
        runs.Any(run => run.Setting.Algorithm == Algorithm.Tightest) ? Algorithm.Tightest : Algorithm.Dp,
        RewriteOptions.Default.MaxSteps,
        RewriteOptions.Default.Epsilon);
}
