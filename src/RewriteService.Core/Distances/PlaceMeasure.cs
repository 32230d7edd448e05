using System.Numerics;
using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>min(1, the way from the edge of the requested circle / scale). It widens ring by ring.</summary>
internal sealed class PlaceMeasure : Measure
{
    private const int BoxesPerBucket = 2;

    private static readonly ConditionalWeakTable<BucketLayout, (GeoPoint Low, GeoPoint High)[]> BoxesByLayout = [];

    private readonly Rings _rings;
    private readonly int _askedRing;
    private readonly int _lastRing;

    private PlaceMeasure(
        TableAttribute attribute, Rings rings, Circle asked, double scaleKm, double mostKm, Leeway leeway)
        : base(attribute.Histogram, Inside(rings, Rings.OfKm(asked.Km)), leeway)
    {
        _rings = rings;
        _askedRing = Exact.Ring;
        Asked = asked;
        ScaleKm = scaleKm;
        _lastRing = MaxDistance >= 1 ? Rings.Last : Math.Min(Rings.OfKm(mostKm), RingAt(MaxDistance));
    }

    public Circle Asked { get; }

    public double ScaleKm { get; }

    internal override bool WidensAsRange => true;

    /// <summary>The edge of a circle passes about the root of the places that it holds.</summary>
    internal override int CostOfBall => 1 + 4 * (int)Math.Sqrt(Histogram.Values.Count);

    internal override CodeRange AskedSteps => new(0, _askedRing);

    internal override Circle? AskedCircle => Asked;

    internal override bool StepsAreCodes => false;

    /// <param name="mostKm">The largest radius allowed; infinite if none is given.</param>
    public static PlaceMeasure Of(TableAttribute attribute, Circle asked, double scaleKm, double mostKm, Leeway leeway)
    {
        if (double.IsFinite(mostKm))
        {
            // At 1 a term has no filter, so all that the bound allows must lie below 1.
            scaleKm = Math.Max(scaleKm, (mostKm - asked.Km) * 1.001);
            leeway = leeway with { MaxDistance = Math.Min(leeway.MaxDistance, (mostKm - asked.Km) / scaleKm) };
        }

        return new PlaceMeasure(
            attribute, new Rings(attribute.Values.NumberArray, asked.Centre), asked, scaleKm, mostKm, leeway);
    }

    public override double Distance(int code) => DistanceAt(_rings.OfCode(code));

    internal override double DistanceOfOther(Scalar value) => DistanceAt(StepOf(value));

    internal override double DistanceAtStep(int step) => step == int.MaxValue ? 1 : DistanceAt(step);

    internal override double Key(int code) => KeyAt(_rings.OfCode(code));

    internal override int StepOf(int code) => code == Histogram.MissingEntry ? int.MaxValue : _rings.OfCode(code);

    internal override int StepOf(Scalar held) => _rings.OfPlace(held.Number);

    internal override CodeRange[] StepsOf(Selection selection) => [new(0, selection.Ring)];

    internal override Selection UpToRing(int ring) => WithMissing(Inside(_rings, Math.Min(ring, _lastRing)));

    internal override void LowestKeys(BucketLayout layout, Span<double> keys)
    {
        var boxes = BoxesByLayout.GetOrAdd(layout, BoxesOf, Histogram.Values.NumberArray);
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            var (first, last) = layout.Codes[bucket];
            keys[bucket] = bucket == layout.MissingBucket ? MissingKey
                : first == last ? Key(first)
                : KeyAt(LeastRingIn(boxes.AsSpan(bucket * BoxesPerBucket, BoxesPerBucket)));
        }
    }

    private protected override Selection Within(double distance) => UpToRing(RingAt(distance));

    private protected override Selection Around(ReadOnlySpan<int> codes)
    {
        var ring = _askedRing;
        foreach (var code in codes)
        {
            ring = Math.Max(ring, _rings.OfCode(code));
        }

        return UpToRing(ring);
    }

    private static Selection Inside(Rings rings, int ring) => new(rings.Within(ring)) { Ring = ring };

    /// <summary>
    /// The curve jumps where its highest differing bit changes, so a bucket has a box on each side of that.
    /// </summary>
    private static (GeoPoint Low, GeoPoint High)[] BoxesOf(BucketLayout layout, double[] places)
    {
        var boxes = new (GeoPoint, GeoPoint)[layout.Count * BoxesPerBucket];
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            var (first, last) = layout.Codes[bucket];
            if (bucket != layout.MissingBucket && first < last)
            {
                var run = places.AsSpan(first..(last + 1));
                var lowBits = BitOperations.Log2((ulong)((long)run[0] ^ (long)run[^1]));
                var half = Rings.CountBelow(run, (long)run[^1] >> lowBits << lowBits);
                boxes[bucket * BoxesPerBucket] = BoxAround(run[..half]);
                boxes[bucket * BoxesPerBucket + 1] = BoxAround(run[half..]);
            }
        }

        return boxes;
    }

    private static (GeoPoint Low, GeoPoint High) BoxAround(ReadOnlySpan<double> places)
    {
        long south = long.MaxValue, west = long.MaxValue, north = 0, east = 0;
        foreach (var place in places)
        {
            south = Math.Min(south, (long)place & GeoPoint.RowBits);
            north = Math.Max(north, (long)place & GeoPoint.RowBits);
            west = Math.Min(west, (long)place & GeoPoint.ColumnBits);
            east = Math.Max(east, (long)place & GeoPoint.ColumnBits);
        }

        return (GeoPoint.FromBits(south | west), GeoPoint.FromBits(north | east));
    }

    private int LeastRingIn(ReadOnlySpan<(GeoPoint Low, GeoPoint High)> boxes)
    {
        var least = Rings.Last;
        foreach (var (low, high) in boxes)
        {
            least = Math.Min(least, _rings.LeastIn(low, high));
        }

        return least;
    }

    private int RingAt(double distance) => Rings.OfKm(Asked.Km + distance * ScaleKm);

    private double DistanceAt(int ring) => Math.Clamp((ring - _askedRing) / (ScaleKm * Rings.PerKm), 0, 1);

    /// <summary>Beyond the scale all places are at 1, and the nearer still comes first.</summary>
    private double KeyAt(int ring)
    {
        var distance = DistanceAt(ring);
        return ring > _lastRing ? double.PositiveInfinity
            : distance < 1 ? distance
            : 1 + GapTieBreak * Math.Sqrt((double)ring / Rings.Last);
    }
}
