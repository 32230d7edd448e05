using System.Runtime.CompilerServices;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Numbers from Min to Max, both included. An open end is infinite, and a single number has Min equal to Max.
/// </summary>
public readonly record struct Interval(double Min, double Max);

/// <summary>
/// min(1, gap / divisor) to the nearest requested number, and 0 on the side that the attribute prefers.
/// </summary>
public sealed class RelativeMeasure : Measure
{
    /// <summary>
    /// Below this distance a tie-break shrinks with it, or it would outweigh a second between two timestamps.
    /// </summary>
    private const double Tiny = 1e-3;

    private readonly Interval[] _targets;
    private readonly double[] _numbers;
    private readonly double? _scale;
    private readonly double _spread;
    private readonly double _widestGap;
    private readonly bool _asksForZero;

    // The first target, and what a gap on each side of it is divided by. Nearly every query has only that one.
    private readonly Interval _first;
    private readonly double _divisorBelow;
    private readonly double _divisorAbove;

    /// <param name="targets">Ascending, and apart from each other.</param>
    /// <param name="scale">In the stored numbers' own unit, where the attribute's scale is in another.</param>
    internal RelativeMeasure(TableAttribute attribute, Interval[] targets, Leeway leeway, double? scale = null)
        : base(attribute.Histogram, Select(attribute.Values, targets), leeway)
    {
        _targets = targets;
        _numbers = attribute.Values.NumberArray;
        _scale = scale ?? attribute.Definition.Scale;
        Prefer = attribute.Definition.Prefer;
        var (least, most) = _numbers.Length > 0 ? (_numbers[0], _numbers[^1]) : (0, 0);
        _spread = most > least ? most - least : 1;
        _widestGap = Math.Max(_spread, Math.Max(targets[0].Min - least, most - targets[^1].Max));
        _asksForZero = targets.Length > 1 && Array.IndexOf(targets, new Interval(0, 0)) >= 0;
        _first = targets[0];
        _divisorBelow = Prefer == Preference.Lower ? double.PositiveInfinity : Divisor(_first.Min);
        _divisorAbove = Prefer == Preference.Higher ? double.PositiveInfinity : Divisor(_first.Max);
    }

    /// <summary>What was requested: one range, or several single numbers in ascending order.</summary>
    public IReadOnlyList<Interval> Targets => _targets;

    public Preference? Prefer { get; }

    internal override bool WidensAsRange => _targets.Length == 1;

    internal override int CostOfBall => 2 * _targets.Length;

    /// <summary>What the gap from a requested number, or from the end of a range, is divided by.</summary>
    public double Divisor(double requested) => _scale ?? (requested == 0 ? _spread : Math.Abs(requested));

    public override double Distance(int code) => DistanceTo(_numbers[code]);

    public double DistanceTo(double number) => double.MinNative(1, Uncapped(number, out _));

    internal override double DistanceOfOther(Scalar value) => DistanceTo(value.Number);

    internal override double Key(int code) => KeyOf(_numbers[code], Rarity(code));

    internal override void LowestKeys(BucketLayout layout, Span<double> keys)
    {
        for (var bucket = 0; bucket < layout.Count; bucket++)
        {
            var (first, last) = layout.Codes[bucket];
            keys[bucket] = bucket == layout.MissingBucket ? MissingKey
                : first == last ? Key(first)
                : LowestKey(_numbers[first], _numbers[last]);
        }
    }

    private protected override Selection Within(double distance) =>
        Select(Histogram.Values, Array.ConvertAll(_targets, target => Widen(target, distance)));

    private protected override int CountWithin(double distance)
    {
        if (_targets.Length > 1 || Exact.AdmitsMissing)
        {
            return base.CountWithin(distance);
        }

        var (min, max) = Widen(_targets[0], distance);
        return Histogram.Count(Histogram.Values.Between(min, max));
    }

    private static Selection Select(ValueDomain values, Interval[] intervals) => intervals is [var (min, max)]
        ? new Selection([values.Between(min, max)])
        : UnionOf(values, intervals);

    private static Selection UnionOf(ValueDomain values, Interval[] intervals) =>
        Selection.Union([.. intervals.Select(interval => values.Between(interval.Min, interval.Max))]);

    private Interval Widen(Interval target, double distance) => new(
        Prefer == Preference.Lower ? double.NegativeInfinity : target.Min - GapAt(distance, target.Min),
        Prefer == Preference.Higher ? double.PositiveInfinity : target.Max + GapAt(distance, target.Max));

    /// <summary>An open end stays open. Its divisor is infinite, and zero times that is no number.</summary>
    private double GapAt(double distance, double end) => double.IsFinite(end) ? distance * Divisor(end) : 0;

    /// <summary>
    /// Between two targets the key rises and then falls, so it is lowest at an end unless a target lies within.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LowestKey(double from, double to)
    {
        if (_targets.Length == 1)
        {
            return KeyOf(double.MinNative(to, double.MaxNative(from, _first.Min)), 0);
        }
        var next = FirstTargetReaching(from);
        return next == _targets.Length ? KeyOf(from, 0)
            : _targets[next].Min <= to ? 0
            : next == 0 ? KeyOf(to, 0)
            : Math.Min(KeyOf(from, 0), KeyOf(to, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double KeyOf(double number, double rarity)
    {
        var distance = Uncapped(number, out var gap);
        if (gap == 0)
        {
            return 0;
        }

        return distance is > 0 and < 1
            ? Bounded(distance, distance < Tiny ? rarity * (distance / Tiny) : rarity)
            : Bounded(
                double.MinNative(1, distance),
                RarityTieBreak + GapTieBreak * Math.Sqrt(double.MinNative(1, gap / _widestGap)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Uncapped(double number, out double gap)
    {
        if (_targets.Length > 1)
        {
            (var distance, gap) = FromSeveral(number);
            return distance;
        }

        var isBelow = number < _first.Min;
        gap = isBelow ? _first.Min - number : double.MaxNative(0, number - _first.Max);
        return gap / (isBelow ? _divisorBelow : _divisorAbove);
    }

    private (double Distance, double Gap) FromSeveral(double number)
    {
        var next = FirstTargetReaching(number);
        double distance = double.PositiveInfinity, gap = double.PositiveInfinity;
        if (next < _targets.Length)
        {
            var min = _targets[next].Min;
            gap = number < min ? min - number : 0;
            distance = gap == 0 || Prefer == Preference.Lower ? 0 : gap / Divisor(min);
        }

        if (next > 0)
        {
            var max = _targets[next - 1].Max;
            gap = Math.Min(gap, number - max);
            distance = Math.Min(distance, Prefer == Preference.Higher ? 0 : (number - max) / Divisor(max));
        }

        // Zero has a divisor of its own, so it can be the nearest target without being a neighbouring one.
        return (_asksForZero ? Math.Min(distance, Math.Abs(number) / Divisor(0)) : distance, gap);
    }

    private int FirstTargetReaching(double number)
    {
        var (low, high) = (0, _targets.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = _targets[middle].Max < number ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
