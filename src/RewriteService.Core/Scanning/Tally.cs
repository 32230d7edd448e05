namespace RewriteService.Core.Scanning;

/// <summary>Some items, and the sum of their distances from the query.</summary>
internal readonly record struct Tally(int Items, double TotalDistance)
{
    /// <summary>The paper's Mean-Dist: each item short of k counts as one at distance 1.</summary>
    public double MeanDistance(int k) => (TotalDistance + Math.Max(0, k - Items)) / Math.Max(k, Items);

    public Tally Plus(int items, double distance) => new(Items + items, TotalDistance + items * distance);
}
