using RewriteService.Core.Algorithms.Exact;
using RewriteService.Core.Algorithms.Paper;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms;

/// <summary>A way to relax a query that matches too few items.</summary>
public abstract class Algorithm
{
    private protected Algorithm(string name, bool needsJointHistogram) => (Name, NeedsJointHistogram) = (name, needsJointHistogram);

    public static Algorithm Tightest { get; } = new TightestRewrite();

    public static Algorithm Nearest { get; } = new NearestRewrite();

    public static Algorithm Greedy { get; } = new GreedyRewrite();

    public static Algorithm Dp { get; } = new DpRewrite();

    public static Algorithm Removal { get; } = new AttributeRemoval();

    public static IReadOnlyList<Algorithm> All { get; } = [Tightest, Nearest, Greedy, Dp, Removal];

    public string Name { get; }

    public bool NeedsJointHistogram { get; }

    public static Algorithm DefaultFor(Table table) => table.Joint is null ? Dp : Tightest;

    public override string ToString() => Name;

    internal abstract Relaxation Relax(Problem problem);
}
