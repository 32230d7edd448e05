using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Planning;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Results;

/// <summary>
/// Each finding of the paper's experiments, as a test on these results. T is 20 and epsilon 0.1 unless said otherwise.
/// </summary>
internal sealed class PaperClaims(EvaluationResults results)
{
    /// <summary>A Mean-Dist must be lower by more than this share to count as better.</summary>
    private const double Margin = 0.02;

    /// <summary>How far above the best a "reasonable" Mean-Dist may be.</summary>
    private const double Reasonable = 1.1;

    private static readonly Setting Greedy = new(Algorithm.Greedy);
    private static readonly Setting Dp = new(Algorithm.Dp);
    private static readonly Setting Removal = new(Algorithm.Removal);

    public Finding[] Check() =>
    [
        new(
            "greedy and dp both beat removal",
            Beats(Greedy, Removal) && Beats(Dp, Removal),
            $"greedy {Show(Greedy)}, dp {Show(Dp)}, removal {Show(Removal)}"),
        new("dp beats greedy", Beats(Dp, Greedy), $"dp {Show(Dp)}, greedy {Show(Greedy)}"),
        GreedyWantsSmallSteps(),
        DpIsUShaped(),
        PaperEpsilonIsReasonable(),
        new(
            "greedy gets worse after 10 steps",
            Beats(Greedy with { T = 10 }, Greedy),
            $"{Show(Greedy with { T = 10 })} at T = 10, {Show(Greedy)} at 20"),
        new(
            "More steps help dp",
            Improves([.. Plan.Budgets.Where(t => t <= Setting.PaperT).Select(t => Dp with { T = t })]),
            $"{Show(Dp with { T = 1 })} at T = 1, {Show(Dp with { T = 10 })} at 10, {Show(Dp)} at 20"),
        new(
            "dp stops improving at about 12 steps",
            !Plan.Budgets.Any(t => t > 12 && Beats(Dp with { T = t }, Dp with { T = 12 })),
            $"{Show(Dp with { T = 12 })} at T = 12, {Show(Dp)} at 20, {Show(Dp with { T = 200 })} at 200"),
        DroppingDoesNotHelp(),
        new(
            "removal gives the index the most work",
            Median(Removal) > Math.Max(Median(Greedy), Median(Dp)),
            $"Median results: removal {Number(Median(Removal))}, greedy {Number(Median(Greedy))}, dp "
                + $"{Number(Median(Dp))}"),
        new(
            "dp gives the index the least work that still reaches k",
            results[Dp].ReachedK >= 0.5 && Median(Dp) <= Math.Min(Median(Greedy), Median(Removal)),
            $"dp has a median of {Number(Median(Dp))} results, and reaches k for {Share(results[Dp].ReachedK)}"),
    ];

    private Finding GreedyWantsSmallSteps()
    {
        Setting[] shrinking =
            [.. OverEpsilon(Greedy).Where(setting => setting.Epsilon >= Setting.PaperEpsilon).Reverse()];
        return new(
            "A larger epsilon makes greedy worse",
            Improves(shrinking),
            $"{Show(Greedy)} at epsilon 0.1, {Show(Greedy with { Epsilon = 0.5 })} at 0.5, "
                + $"{Show(Greedy with { Epsilon = 1 })} at 1");
    }

    private Finding DpIsUShaped()
    {
        var curve = OverEpsilon(Dp with { T = Plan.ComparisonT });
        var best = curve.MinBy(MeanDist)!;
        return new(
            "With few steps, dp is U-shaped in epsilon",
            Beats(best, curve[0]) && Beats(best, curve[^1]),
            $"At T = {Plan.ComparisonT}: "
                + string.Join(", ", new[] { curve[0], best, curve[^1] }.Distinct().Select(ShowWithEpsilon)));
    }

    private Finding PaperEpsilonIsReasonable()
    {
        var greedy = OverEpsilon(Greedy).MinBy(MeanDist)!;
        var dp = OverEpsilon(Dp).MinBy(MeanDist)!;
        return new(
            "Epsilon 0.1 is a good choice",
            MeanDist(Greedy) <= Reasonable * MeanDist(greedy) && MeanDist(Dp) <= Reasonable * MeanDist(dp),
            $"greedy {Show(Greedy)}, and at best {ShowWithEpsilon(greedy)}; dp {Show(Dp)}, and at best "
                + $"{ShowWithEpsilon(dp)}");
    }

    private Finding DroppingDoesNotHelp()
    {
        const string Claim = "Dropping a side of a dependency does not help";
        var keep = Greedy with { T = Plan.ComparisonT };
        var determinant = keep with { Dependencies = DependencyHandling.DropDeterminant };
        var dependent = keep with { Dependencies = DependencyHandling.DropDependent };
        return results.QueriesWithDependency == 0
            ? new(Claim, null, "No query holds a dependent pair that could be dropped")
            : new(
                Claim,
                !Beats(determinant, keep) && !Beats(dependent, keep),
                $"greedy at T = {keep.T}: keep {Show(keep)}, dropDeterminant {Show(determinant)}, dropDependent "
                    + $"{Show(dependent)}");
    }

    private static Setting[] OverEpsilon(Setting setting) =>
        [.. Plan.Epsilons.Select(epsilon => setting with { Epsilon = epsilon })];

    /// <summary>Better at the end than at the start, and at no point worse than the point before.</summary>
    private bool Improves(Setting[] curve) =>
        Beats(curve[^1], curve[0]) && !curve.Zip(curve.Skip(1), Beats).Contains(true);

    private bool Beats(Setting one, Setting other) => MeanDist(one) < (1 - Margin) * MeanDist(other);

    private double MeanDist(Setting setting) => results[setting].MeanDist;

    private double Median(Setting setting) => results[setting].MedianResults;

    private string Show(Setting setting) => Distance(MeanDist(setting));

    private string ShowWithEpsilon(Setting setting) => $"{Show(setting)} at epsilon {Number(setting.Epsilon)}";
}
