using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// What a filter admits of one attribute, as an answer gives it: values, a range, a circle or anything.
/// </summary>
internal class WireForm(double farthest)
{
    public static WireForm Any { get; } = new(farthest: 1);

    /// <summary>The distance of the farthest value.</summary>
    public double Farthest => farthest;

    /// <summary>In every spelling that the catalog has.</summary>
    public virtual IReadOnlyList<Scalar>? Values => null;

    /// <summary>The same, with one name for each value.</summary>
    public virtual IReadOnlyList<Scalar> Labels => [];

    public virtual double? Min => null;

    public virtual double? Max => null;

    /// <summary>The ends as a caller is shown them, which for a date is not as they are stored.</summary>
    public virtual Scalar? WireMin => Min;

    public virtual Scalar? WireMax => Max;

    /// <summary>For a date, all that the values or the range stand for.</summary>
    public virtual IReadOnlyList<Interval>? Spans => null;

    public virtual Circle? Circle => null;
}

internal sealed class ListForm(
    IReadOnlyList<Scalar> values, IReadOnlyList<Scalar> labels, double farthest, IReadOnlyList<Interval>? spans = null)
    : WireForm(farthest)
{
    public override IReadOnlyList<Scalar> Values => values;

    public override IReadOnlyList<Scalar> Labels => labels;

    public override IReadOnlyList<Interval>? Spans => spans;
}

internal class RangeForm(Interval span, double farthest) : WireForm(farthest)
{
    public override double? Min => double.IsFinite(span.Min) ? span.Min : null;

    public override double? Max => double.IsFinite(span.Max) ? span.Max : null;
}

internal sealed class DateRangeForm(Interval span, Scalar? min, Scalar? max, double farthest)
    : RangeForm(span, farthest)
{
    public override Scalar? WireMin => min;

    public override Scalar? WireMax => max;

    public override IReadOnlyList<Interval> Spans { get; } = [span];
}

internal sealed class CircleForm(Circle circle, double farthest) : WireForm(farthest)
{
    public override Circle? Circle => circle;
}
