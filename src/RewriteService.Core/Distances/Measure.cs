using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Distances;

/// <summary>
/// How far each value of one attribute lies from one condition. Besides its distance a value has a key, which is what
/// the search for the nearest items sorts by: 0 if it was requested, infinite if it is out of bounds, and otherwise the
/// distance plus a tie-break too small to outweigh a real difference.
/// </summary>
public abstract class Measure
{
    /// <summary>A distance within this of a delta is inside its ball.</summary>
    internal const double Tolerance = 1e-9;

    // Ties go first to the nearer of two numbers whose distance is capped or free, then to the commoner value.
    private protected const double GapTieBreak = 5e-10;
    private protected const double RarityTieBreak = 1e-11;

    private readonly double _rarityPerRank;

    private protected Measure(Histogram histogram, Selection requested, double maxDistance)
    {
        Histogram = histogram;
        Requested = requested;
        MaxDistance = maxDistance;
        _rarityPerRank = histogram.Values.IsNumeric ? 0 : RarityTieBreak / Math.Max(1, histogram.Values.Count);
    }

    public double MaxDistance { get; }

    internal Histogram Histogram { get; }

    /// <summary>The values that the condition names.</summary>
    internal Selection Requested { get; }

    /// <summary>Last among the values at 1, because admitting a missing cell takes the whole filter off the attribute.</summary>
    private protected double MissingKey => Bounded(1, 2 * GapTieBreak);

    /// <summary>The distance of a catalog value.</summary>
    public abstract double Distance(int code);

    internal abstract double Key(int code);

    /// <summary>For each bucket, a key that none of its entries lies below; the very key where it holds one plain value.</summary>
    internal abstract void LowestKeys(BucketLayout layout, Span<double> keys);

    /// <summary>The paper's B(v, delta). At 1 it drops the attribute.</summary>
    internal Selection Ball(double delta) => delta >= 1 - Tolerance ? Selection.Any : Within(delta + Tolerance);

    /// <summary>The paper's h(B(v, delta)).</summary>
    internal int CountBall(double delta) => delta >= 1 - Tolerance ? Histogram.Items : CountWithin(delta + Tolerance);

    /// <summary>The code of an entry's nearest value; for the missing entry, the entry itself.</summary>
    internal int NearestCode(int entry)
    {
        if (entry <= Histogram.MissingEntry)
        {
            return entry;
        }

        var codes = Histogram.CodesOf(in entry);
        var (nearest, lowest) = (codes[0], Key(codes[0]));
        foreach (var code in codes[1..])
        {
            var key = Key(code);
            (nearest, lowest) = key < lowest ? (code, key) : (nearest, lowest);
        }

        return nearest;
    }

    internal double KeyOfEntry(int entry) => entry == Histogram.MissingEntry ? MissingKey : Key(NearestCode(entry));

    internal double DistanceOfEntry(int entry) => entry == Histogram.MissingEntry ? 1 : Distance(NearestCode(entry));

    private protected abstract Selection Within(double distance);

    private protected virtual int CountWithin(double distance) => Histogram.Count(Within(distance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected double Bounded(double distance, double tieBreak) =>
        distance > MaxDistance + Tolerance ? double.PositiveInfinity : distance + tieBreak;

    /// <summary>Above 0, and lower for a commoner value. Text is coded in that order already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected double Rarity(int code) =>
        _rarityPerRank > 0 ? _rarityPerRank * (code + 1) : RarityTieBreak / (1.0 + Histogram.CountOfEntry(code));
}
