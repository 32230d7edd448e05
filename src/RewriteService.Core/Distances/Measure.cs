using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// How far each value of one attribute lies from one condition. Besides its distance a value has a key, which is what
/// the search for the nearest items sorts by: 0 if it was requested, infinite if it is out of bounds, and otherwise the
/// distance plus a tie-break too small to outweigh a real difference.
/// </summary>
public abstract class Measure
{
    /// <summary>A distance within this part of a delta is inside its ball. It is a part, so that 0 stays 0.</summary>
    internal const double Tolerance = 1e-9;

    // Ties go first to the nearer of two numbers whose distance is capped or free, then to the commoner value.
    private protected const double GapTieBreak = 5e-10;
    private protected const double RarityTieBreak = 1e-11;

    private const int MostOnStack = 256;

    private readonly double _rarityPerRank;
    private readonly double _farthest;

    private protected Measure(Histogram histogram, Selection exact, Leeway leeway)
    {
        Histogram = histogram;
        Exact = exact with { AdmitsMissing = leeway.OrMissing };
        MaxDistance = leeway.MaxDistance;
        _farthest = WithTolerance(MaxDistance);
        _rarityPerRank = histogram.Values.IsOrdered ? 0 : RarityTieBreak / Math.Max(1, histogram.Values.Count);
    }

    public double MaxDistance { get; }

    internal Histogram Histogram { get; }

    /// <summary>The values that the condition names.</summary>
    internal Selection Exact { get; }

    /// <summary>Whether the condition widens at its two ends, and not value by value.</summary>
    internal virtual bool WidensAsRange => false;

    /// <summary>
    /// A step is a value's position on the line along which the condition widens. That is its code, unless the codes
    /// lie along no such line: for a place it is the ring.
    /// </summary>
    internal virtual bool StepsAreCodes => true;

    /// <summary>The steps that were requested, where the condition widens as a range.</summary>
    internal virtual CodeRange AskedSteps => Exact.Ranges[0];

    /// <summary>Only a place has one.</summary>
    internal virtual Circle? AskedCircle => null;

    /// <summary>Past all others.</summary>
    internal int MissingStep => StepOf(Histogram.MissingEntry);

    /// <summary>The distance of the nearest value that was not asked for, where a table says so.</summary>
    internal virtual double NearestOther => 1;

    /// <summary>The most work that it takes to find one ball.</summary>
    internal abstract int CostOfBall { get; }

    /// <summary>
    /// Last among the values at 1, because admitting a missing cell takes the whole filter off the attribute.
    /// </summary>
    private protected double MissingKey => Exact.AdmitsMissing ? 0 : Bounded(1, 2 * GapTieBreak);

    /// <summary>The distance of a catalog value.</summary>
    public abstract double Distance(int code);

    /// <summary>The distance of a value that the condition does not name, and that the catalog may lack.</summary>
    internal abstract double DistanceOfOther(Scalar value);

    internal abstract double Key(int code);

    internal virtual int StepOf(int code) => code;

    internal virtual int StepOf(Scalar held) => Histogram.Values.FindHeld(held);

    internal virtual CodeRange[] StepsOf(Selection selection) => selection.Ranges;

    internal virtual double DistanceAtStep(int step) => DistanceOfEntry(step);

    /// <summary>The circle of that many rings, as far as the condition allows. Only a place has any.</summary>
    internal virtual Selection UpToRing(int ring) => Exact;

    /// <summary>
    /// For each bucket, a key that none of its entries lies below; the very key where it holds one plain value.
    /// </summary>
    internal abstract void LowestKeys(BucketLayout layout, Span<double> keys);

    /// <summary>The same for the buckets that codes fall into by their remainders.</summary>
    internal virtual void LowestKeysByRemainder(Span<double> keys) => keys.Clear();

    /// <summary>Bounds on the blocks of its column, where those are finer than what the buckets say.</summary>
    internal virtual ReadOnlySpan<BlockRun> RunsOfBlocks(Column column, int cells, WorkMeter meter) => [];

    /// <summary>The paper's B(v, delta). At 1 it drops the attribute.</summary>
    internal Selection Ball(double delta) =>
        WithTolerance(delta) >= 1 ? Selection.Any : WithMissing(Within(WithTolerance(delta)));

    /// <summary>The paper's h(B(v, delta)), for an attribute that has one value to an item.</summary>
    internal int CountBall(double delta) =>
        WithTolerance(delta) >= 1 ? Histogram.Items : CountWithin(WithTolerance(delta));

    /// <summary>The steps that come in with one, since a range cannot skip any.</summary>
    internal CodeRange RunTo(int step) => WidensAsRange ? AskedSteps.StretchedTo(step) : new CodeRange(step, step);

    /// <summary>
    /// The least that admits both what was requested and some codes. A missing value takes no filter at all.
    /// </summary>
    internal Selection Hull(ReadOnlySpan<int> codes) =>
        codes.Contains(Histogram.MissingEntry) ? Selection.Any : WithMissing(Around(codes));

    /// <summary>The code of an entry's nearest value; for the missing entry, the entry itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int NearestCode(int entry) => entry <= Histogram.MissingEntry ? entry : NearestOfSet(entry);

    private int NearestOfSet(int entry)
    {
        var codes = Histogram.CodesOfSet(entry);
        var nearest = codes[0];
        var lowest = Key(nearest);
        foreach (var code in codes[1..])
        {
            var key = Key(code);
            if (key < lowest)
            {
                nearest = code;
                lowest = key;
            }
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double KeyOfEntry(int entry) => entry == Histogram.MissingEntry ? MissingKey : Key(NearestCode(entry));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double DistanceOfEntry(int entry) =>
        entry == Histogram.MissingEntry ? Math.Min(1, MissingKey) : Distance(NearestCode(entry));

    private protected abstract Selection Within(double distance);

    private protected virtual int CountWithin(double distance) => Histogram.Count(WithMissing(Within(distance)));

    private protected virtual Selection Around(ReadOnlySpan<int> codes)
    {
        if (WidensAsRange)
        {
            var range = Exact.Ranges[0];
            foreach (var code in codes)
            {
                range = range.StretchedTo(code);
            }

            return new Selection([range]);
        }

        var size = Exact.Size + codes.Length;
        var all = size <= MostOnStack ? stackalloc int[size] : new int[size];
        codes.CopyTo(all);
        Exact.CopyTo(all[codes.Length..]);
        return Selection.Of(all);
    }

    private protected Selection WithMissing(Selection selection) =>
        selection with { AdmitsMissing = Exact.AdmitsMissing };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected double Bounded(double distance, double tieBreak) =>
        distance > _farthest ? double.PositiveInfinity : distance + tieBreak;

    /// <summary>Above 0, and lower for a commoner value. Text is coded in that order already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected double Rarity(int code) =>
        _rarityPerRank > 0 ? _rarityPerRank * (code + 1) : RarityTieBreak / (1.0 + Histogram.CountOfEntry(code));

    private static double WithTolerance(double delta) => delta * (1 + Tolerance);
}
