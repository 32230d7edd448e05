using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;

namespace RewriteService.Evaluation.Planning;

/// <summary>Which settings are run: the paper's sweeps, carried on to larger T and to the exact algorithms.</summary>
internal static class Plan
{
    /// <summary>The T at which the paper compares its algorithms across epsilon.</summary>
    public const int ComparisonT = 10;

    public static IReadOnlyList<double> Epsilons { get; } = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1];

    public static IReadOnlyList<int> Budgets { get; } = [1, 2, 4, 6, ComparisonT, 12, Setting.PaperT, 50, 100, 200];

    /// <summary>The values of T at which epsilon is varied.</summary>
    public static IReadOnlyList<int> EpsilonBudgets { get; } = [2, 4, ComparisonT, Setting.PaperT, 100];

    public static IReadOnlyList<Algorithm> Stepping { get; } = [Algorithm.Greedy, Algorithm.Dp];

    /// <summary>
    /// Where each side of a dependency is dropped. Two steps do not fill one row of dp's table, so it gets more.
    /// </summary>
    public static IReadOnlyList<Setting> DependencyBases { get; } =
    [
        new(Algorithm.Greedy, 2), new(Algorithm.Greedy, ComparisonT), new(Algorithm.Dp, ComparisonT), new(Algorithm.Dp),
    ];

    public static Setting[] For(IReadOnlyList<Algorithm> algorithms)
    {
        var overT = from algorithm in algorithms from t in Budgets select new Setting(algorithm, t);
        var overEpsilon =
            from algorithm in Stepping
            from t in EpsilonBudgets
            from epsilon in Epsilons
            select new Setting(
                algorithm, t, epsilon);
        var overDependencies =
            from setting in DependencyBases
            from handling in Enum.GetValues<DependencyHandling>()
            from epsilon in Epsilons
            select setting with { Epsilon = epsilon, Dependencies = handling };
        return [.. overT.Concat(overEpsilon).Concat(overDependencies).Select(setting => setting.Canonical).Distinct()];
    }
}
