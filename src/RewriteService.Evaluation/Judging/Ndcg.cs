namespace RewriteService.Evaluation.Judging;

/// <summary>
/// Normalized discounted cumulative gain: 1 for the best order that the labels know, 0 for nothing relevant.
/// </summary>
internal static class Ndcg
{
    public const int Depth = 10;

    /// <summary>A hit with no label is irrelevant, and so is one that has been seen further up.</summary>
    public static double Of(IEnumerable<string?> hits, IReadOnlyDictionary<string, double> gains)
    {
        HashSet<string> seen = [];
        var found = hits.Select(hit => hit is not null && seen.Add(hit) ? gains.GetValueOrDefault(hit) : 0);
        return Discounted(found) / Discounted(gains.Values.OrderDescending());
    }

    private static double Discounted(IEnumerable<double> gains) =>
        gains.Take(Depth).Select((gain, rank) => gain / Math.Log2(rank + 2)).Sum();
}
