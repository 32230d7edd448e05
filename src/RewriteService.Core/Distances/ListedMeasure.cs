using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Distances from the attribute's stored table, whether listed, learned or from an order. Any other value is at 1.
/// </summary>
public sealed class ListedMeasure : Measure
{
    /// <summary>Up to here, a vector search of the codes beats hashing them first.</summary>
    private const int LongestSearch = 64;

    private readonly ReadOnlyMemory<int> _codes;
    private readonly ReadOnlyMemory<double> _distances;
    private readonly Dictionary<int, int>? _positions;

    /// <param name="absent">
    /// The requested values that the catalog lacks; the table may still know their neighbours.
    /// </param>
    internal ListedMeasure(
        TableAttribute attribute, Selection requested, IReadOnlyList<string> absent, Leeway leeway, WorkMeter meter)
        : base(attribute.Histogram, requested, leeway)
    {
        var table = attribute.Distances;
        if (requested.Size + absent.Count == 1)
        {
            var row = absent.Count == 1 ? table.RowOfAbsent(absent[0]) : table.RowOf(requested.Ranges[0].First);
            (_codes, _distances) = (table.Neighbours.Items.AsMemory(row), table.Distances.AsMemory(row));
        }
        else if (table.Distances.Length > 0)
        {
            (_codes, _distances) = Merge(table, requested, absent, meter);
        }

        _positions = PositionsOf(NeighbourCodes);
    }

    /// <param name="neighbours">The distances by code, in place of the stored ones.</param>
    internal ListedMeasure(
        TableAttribute attribute, Selection requested, Dictionary<int, double> neighbours, Leeway leeway)
        : base(attribute.Histogram, requested, leeway)
    {
        (_codes, _distances) = NearestFirst(neighbours);
        _positions = PositionsOf(NeighbourCodes);
    }

    /// <summary>The values that have a stored distance, nearest first. The requested ones are not among them.</summary>
    public ReadOnlySpan<int> NeighbourCodes => _codes.Span;

    public ReadOnlySpan<double> NeighbourDistances => _distances.Span;

    internal override double NearestOther => _distances.IsEmpty ? 1 : _distances.Span[0];

    internal override int CostOfBall => 1 + (Exact.Size + _codes.Length) / 4;

    public override double Distance(int code) => Exact.Lists(code) ? 0 : StoredDistance(code);

    internal override double DistanceOfOther(Scalar value) =>
        Histogram.Values.FindHeld(value) is >= 0 and var code ? Distance(code) : 1;

    internal override double Key(int code) => Exact.Lists(code) ? 0 : Bounded(StoredDistance(code), Rarity(code));

    internal override void LowestKeys(BucketLayout layout, Span<double> keys)
    {
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            // Only text has its commonest value first in a bucket.
            var (first, last) = layout.Codes[bucket];
            keys[bucket] = bucket == layout.MissingBucket ? MissingKey
                : Bounded(1, first == last || !Histogram.Values.IsOrdered ? Rarity(first) : 0);
        }

        var distances = NeighbourDistances;
        var codes = NeighbourCodes;
        for (var i = 0; i < codes.Length; i++)
        {
            Lower(layout, keys, codes[i], Bounded(distances[i], Rarity(codes[i])));
        }

        foreach (var range in Exact.Ranges)
        {
            for (var code = range.First; code <= range.Last; code++)
            {
                Lower(layout, keys, code, 0);
            }
        }
    }

    internal override void LowestKeysByRemainder(Span<double> keys)
    {
        keys.Fill(Bounded(1, 0));
        var distances = NeighbourDistances;
        var codes = NeighbourCodes;
        for (var farthest = codes.Length - 1; farthest >= 0; farthest--)
        {
            keys[codes[farthest] % keys.Length] = Bounded(distances[farthest], 0);
        }

        foreach (var range in Exact.Ranges)
        {
            for (var code = range.First; code <= range.Last; code++)
            {
                keys[code % keys.Length] = 0;
            }
        }

        ref var missing = ref keys[Histogram.MissingEntry % keys.Length];
        missing = Math.Min(missing, MissingKey);
    }

    private protected override Selection Within(double distance)
    {
        var (requested, neighbours) = (Exact.Size, NeighboursWithin(distance).Length);
        var codes = requested + neighbours <= 128
            ? stackalloc int[requested + neighbours]
            : new int[requested + neighbours];
        Exact.CopyTo(codes);
        NeighbourCodes[..neighbours].CopyTo(codes[requested..]);
        return neighbours == 0 ? Exact : Selection.Of(codes);
    }

    private protected override int CountWithin(double distance)
    {
        var count = Histogram.Count(Exact);
        foreach (var code in NeighboursWithin(distance))
        {
            count += Histogram.CountOfEntry(code);
        }

        return count;
    }

    private static void Lower(BucketLayout layout, Span<double> keys, int code, double key)
    {
        keys[layout.BucketOf[code]] = Math.Min(keys[layout.BucketOf[code]], key);
        for (var buckets = layout.BucketsOfSetsWith(code); buckets != 0; buckets &= buckets - 1)
        {
            var bucket = (int)UInt128.TrailingZeroCount(buckets);
            keys[bucket] = Math.Min(keys[bucket], key);
        }
    }

    /// <summary>The distance from a set is that from its nearest member.</summary>
    private static (int[] Codes, double[] Distances) Merge(
        DistanceTable table, Selection requested, IReadOnlyList<string> absent, WorkMeter meter)
    {
        var members = new int[requested.Size];
        requested.CopyTo(members);
        Dictionary<int, double> nearest = [];
        foreach (var row in members.Select(table.RowOf).Concat(absent.Select(table.RowOfAbsent)))
        {
            meter.Spend(row.End.Value - row.Start.Value);
            for (var i = row.Start.Value; i < row.End.Value; i++)
            {
                var code = table.Neighbours.Items[i];
                if (!requested.Lists(code))
                {
                    nearest[code] = Math.Min(table.Distances[i], nearest.GetValueOrDefault(code, 1));
                }
            }
        }

        return NearestFirst(nearest);
    }

    private static (int[] Codes, double[] Distances) NearestFirst(Dictionary<int, double> neighbours)
    {
        int[] codes = [.. neighbours.Keys];
        double[] distances = [.. neighbours.Values];
        Array.Sort(distances, codes);
        return (codes, distances);
    }

    private static Dictionary<int, int>? PositionsOf(ReadOnlySpan<int> codes)
    {
        var positions = codes.Length > LongestSearch ? new Dictionary<int, int>(codes.Length) : null;
        for (var i = 0; positions is not null && i < codes.Length; i++)
        {
            positions.Add(codes[i], i);
        }

        return positions;
    }

    private ReadOnlySpan<int> NeighboursWithin(double distance)
    {
        var distances = NeighbourDistances;
        var count = 0;
        while (count < distances.Length && distances[count] <= distance)
        {
            count++;
        }

        return NeighbourCodes[..count];
    }

    private double StoredDistance(int code)
    {
        var position = _positions is null ? NeighbourCodes.IndexOf(code) : _positions.GetValueOrDefault(code, -1);
        return position < 0 ? 1 : NeighbourDistances[position];
    }
}
