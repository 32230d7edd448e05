using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using static RewriteService.Catalogs.Distances.Similarity.CellSample;
using static RewriteService.Catalogs.Distances.Similarity.Profiles;

namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>
/// What one attribute says about a group of items, as a few features of a profile. A missing value says nothing.
/// </summary>
internal abstract class Trait(JointHistogram joint, TableAttribute attribute)
{
    public TableAttribute Attribute => attribute;

    public abstract int Dimensions { get; }

    public static Trait Of(JointHistogram joint, TableAttribute attribute) =>
        attribute.IsNumeric ? new NumberTrait(joint, attribute) : new CategoryTrait(joint, attribute);

    /// <summary>Appends the features of the picked items, and returns their squared length.</summary>
    /// <param name="share">The trait's part in the profile; the shares of all traits sum to 1.</param>
    public abstract float Describe(
        ReadOnlySpan<Pick> picks, int items, int firstDimension, float share, List<Feature> features);

    protected int EntryAt(int cell) => joint.EntryAt(attribute.Index, cell);
}

/// <summary>
/// The square root of each value's share of the items, so that the gap between two groups is their Hellinger distance.
/// </summary>
internal sealed class CategoryTrait(JointHistogram joint, TableAttribute attribute) : Trait(joint, attribute)
{
    /// <summary>Bounds the cost of a comparison. The values beyond these count as shared with no other group.</summary>
    private const int MaxFeatures = 64;

    private readonly float[] _items = new float[attribute.Values.Count];
    private readonly List<int> _seen = [];

    public override int Dimensions => _items.Length;

    public override float Describe(
        ReadOnlySpan<Pick> picks, int items, int firstDimension, float share, List<Feature> features)
    {
        Tally(picks);
        if (_seen.Count > MaxFeatures)
        {
            _seen.Sort((x, y) => _items[x] == _items[y] ? x - y : _items[y].CompareTo(_items[x]));
        }

        var square = 0f;
        for (var i = 0; i < _seen.Count; i++)
        {
            var weight = MathF.Sqrt(share * _items[_seen[i]] / (2 * items));
            square += weight * weight;
            _items[_seen[i]] = 0;
            if (i < MaxFeatures)
            {
                features.Add(new Feature(firstDimension + _seen[i], weight));
            }
        }

        _seen.Clear();
        return square;
    }

    private void Tally(ReadOnlySpan<Pick> picks)
    {
        var histogram = Attribute.Histogram;
        foreach (var pick in picks)
        {
            var entry = EntryAt(pick.Cell);
            var codes = histogram.CodesOf(in entry);
            foreach (var code in codes)
            {
                if (_items[code] == 0)
                {
                    _seen.Add(code);
                }

                _items[code] += (float)pick.Items / codes.Length;
            }
        }
    }
}

/// <summary>
/// How far through each quarter of the catalog's numbers the items reach, on average. Unlike shares of bins, this keeps
/// the order: cheap is nearer to middling than to dear. It works on ranks, so units and outliers make no difference.
/// </summary>
internal sealed class NumberTrait : Trait
{
    private const int Quarters = 4;

    /// <summary>For each number, its middle rank among the items, from 0 to <see cref="Quarters"/>.</summary>
    private readonly float[] _ranks;

    public NumberTrait(JointHistogram joint, TableAttribute attribute)
        : base(joint, attribute)
    {
        int[] counts = [.. Enumerable.Range(0, attribute.Values.Count).Select(attribute.Histogram.Count)];
        var (total, before) = (counts.Sum(count => (double)count), 0.0);
        _ranks = new float[counts.Length];
        for (var code = 0; code < counts.Length; before += counts[code++])
        {
            _ranks[code] = (float)(Quarters * (before + counts[code] / 2.0) / total);
        }
    }

    public override int Dimensions => Quarters;

    public override float Describe(
        ReadOnlySpan<Pick> picks, int items, int firstDimension, float share, List<Feature> features)
    {
        var (histogram, reach) = (Attribute.Histogram, Vector4.Zero);
        foreach (var pick in picks)
        {
            var entry = EntryAt(pick.Cell);
            var codes = histogram.CodesOf(in entry);
            foreach (var code in codes)
            {
                // Centred on zero, which is where a missing value lies.
                var filled = Vector4.ClampNative(
                    new Vector4(_ranks[code]) - new Vector4(0, 1, 2, 3), Vector4.Zero, Vector4.One);
                reach += (filled - new Vector4(0.5f)) * ((float)pick.Items / codes.Length);
            }
        }

        // Scaled so that numbers half the catalog apart differ as much as two categories do.
        reach *= MathF.Sqrt(2 * share / Quarters) / items;
        var square = 0f;
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            features.Add(new Feature(firstDimension + quarter, reach[quarter]));
            square += reach[quarter] * reach[quarter];
        }

        return square;
    }
}
