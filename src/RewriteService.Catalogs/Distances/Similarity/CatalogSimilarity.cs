using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>The distances that the catalog alone suggests: how alike the items that carry two values are.</summary>
internal sealed class CatalogSimilarity
{
    /// <summary>The most that a value pays for being rare. Of two that are as alike, shoppers go on to the commoner.</summary>
    private const double RarityCost = 0.1;

    /// <summary>How many values are compared with each other to find how far apart two can be.</summary>
    private const int RangeSample = 128;

    private readonly Profiles _profiles;
    private readonly NearestProfiles _nearest;
    private readonly int[] _items;
    private readonly double _mostItems;

    /// <summary>Null where several values are all equally alike, as any choice of neighbours would be made up.</summary>
    private readonly GapScale? _scale;

    /// <param name="profiles">Of the histogram's values, of which there are at least two.</param>
    public CatalogSimilarity(Histogram histogram, Profiles profiles, int keep, CancellationToken cancellation)
    {
        (_profiles, _nearest) = (profiles, new NearestProfiles(profiles, keep, cancellation));
        _items = [.. Enumerable.Range(0, profiles.Count).Select(histogram.Count)];
        _mostItems = _items.Max();
        var (least, usual) = NearestGaps();
        var scale = new GapScale(Math.Sqrt(least), Math.Sqrt(usual), Math.Sqrt(WidestGap()));
        _scale = scale.IsFlat && profiles.Count > 2 ? null : scale;
    }

    public (int Value, double Distance)[] NearestTo(int value) =>
        _scale is null ? [] : Array.ConvertAll(_nearest[value].ToArray(), near => (near.Value, Distance(near.Value, near.Gap)));

    public double[] Distances(int value, int[] others)
    {
        var gaps = new float[others.Length];
        _profiles.Compare(value, others, gaps);
        return [.. others.Zip(gaps, Distance)];
    }

    private double Distance(int to, float gap) =>
        _scale?.DistanceOf(Math.Sqrt(gap)) + RarityCost * (1 - Math.Sqrt(_items[to] / _mostItems)) ?? 1;

    /// <summary>Of the gaps from each value to its nearest, the least, and the median over the items.</summary>
    private (float Least, float Usual) NearestGaps()
    {
        float[] gaps = [.. Enumerable.Range(0, _items.Length).Select(value => _nearest[value][0].Gap)];
        int[] items = [.. _items];
        Array.Sort(gaps, items);
        var half = items.Sum(count => count / 2.0);
        return (gaps[0], gaps[Array.FindIndex(items, count => (half -= count) <= 0)]);
    }

    private float WidestGap()
    {
        var size = Math.Min(RangeSample, _items.Length);
        int[] sample = [.. Enumerable.Range(0, size).Select(i => (int)((long)i * _items.Length / size))];
        var gaps = new float[size];
        var widest = Enumerable.Range(0, _items.Length).Max(value => _nearest[value][^1].Gap);
        for (var i = 1; i < size; i++)
        {
            _profiles.Compare(sample[i], sample.AsSpan(0, i), gaps);
            widest = Math.Max(widest, gaps.Max());
        }

        return widest;
    }
}
