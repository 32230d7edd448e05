using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms;

/// <summary>A way to relax a query, as a request names it. How each one works is in the folder Relaxing.</summary>
public abstract class Algorithm
{
    private protected Algorithm(string name, bool needsJointHistogram)
    {
        Name = name;
        NeedsJointHistogram = needsJointHistogram;
    }

    public static Algorithm Tightest { get; } = new Exact("tightest");

    public static Algorithm Nearest { get; } = new Exact("nearest");

    public static Algorithm Greedy { get; } = new OfThePaper("greedy");

    public static Algorithm Dp { get; } = new OfThePaper("dp");

    public static Algorithm Removal { get; } = new OfThePaper("removal");

    public static IReadOnlyList<Algorithm> All { get; } = [Tightest, Nearest, Greedy, Dp, Removal];

    public string Name { get; }

    public bool NeedsJointHistogram { get; }

    public static Algorithm DefaultFor(Table table) => table.Joint is null ? Dp : Tightest;

    public override string ToString() => Name;

    private sealed class Exact(string name) : Algorithm(name, needsJointHistogram: true);

    private sealed class OfThePaper(string name) : Algorithm(name, needsJointHistogram: false);
}
