using System.Runtime.InteropServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>min(1, the way from the edge of the requested circle / scale). It widens ring by ring.</summary>
internal sealed class PlaceMeasure : Measure
{
    /// <summary>Blocks are bounded together if their highest key is at most this many times their lowest.</summary>
    private const double AlikeKeys = 1.25;

    private readonly Rings _rings;
    private readonly int _askedRing;
    private readonly int _lastRing;
    private List<BlockRun>? _runs;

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
        var boxes = PlaceBoxes.OfBuckets(layout, Histogram.Values.NumberArray);
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            var (first, last) = layout.Codes[bucket];
            keys[bucket] = bucket == layout.MissingBucket ? MissingKey
                : first == last ? Key(first)
                : KeyAt(LeastRingIn(boxes.AsSpan(bucket * PlaceBoxes.PerBucket, PlaceBoxes.PerBucket)));
        }
    }

    internal override ReadOnlySpan<BlockRun> RunsOfBlocks(Column column, int cells, WorkMeter meter)
    {
        // A box says nothing of the cells that have no place.
        if (Exact.AdmitsMissing)
        {
            return [];
        }

        if (_runs is null)
        {
            var levels = PlaceBoxes.OfBlocks(column, Histogram, cells);
            List<BlockRun> runs = [];
            AddRuns(levels, levels.Length - 1, 0, runs);
            meter.Spend(runs.Count);
            _runs = runs;
        }

        return CollectionsMarshal.AsSpan(_runs);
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

    private void AddRuns(Box[][] levels, int level, int node, List<BlockRun> runs)
    {
        if (node >= levels[level].Length)
        {
            return;
        }

        var (least, most) = _rings.In(levels[level][node]);
        var key = KeyAt(least);
        if (level == 0 || KeyAt(most) <= AlikeKeys * key)
        {
            var first = node << level;
            var count = Math.Min(1 << level, levels[0].Length - first);
            runs.Add(new BlockRun(first, count, least, Math.Min(key, MissingKey)));
        }
        else
        {
            AddRuns(levels, level - 1, 2 * node, runs);
            AddRuns(levels, level - 1, 2 * node + 1, runs);
        }
    }

    private int LeastRingIn(ReadOnlySpan<Box> boxes)
    {
        var least = Rings.Last;
        foreach (var box in boxes)
        {
            least = Math.Min(least, _rings.In(box).Least);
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
