using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Filters;

/// <summary>
/// The distance of a number that the index holds as one. The first step is what was asked for, and each further step
/// is a range around it. So an item whose number has changed since the snapshot still ranks among its neighbours.
/// </summary>
internal sealed class NumberSignal : Signal
{
    /// <summary>Past this, looking a number up is cheaper than measuring it from every target.</summary>
    private const int MaxTargets = 32;

    /// <summary>PostgreSQL fails a division that overflows.</summary>
    private const double LeastDivisor = 1 / Limits.MaxMagnitude;

    /// <summary>Keeps a number inside the radius that was worked out from it, whatever was lost in rounding.</summary>
    private const double RadiusSlack = 1 + 1e-10;

    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly RelativeMeasure _measure;

    // These two are in the attribute's own unit.
    private readonly Target[] _targets;
    private readonly Interval _admitted;

    private NumberSignal(RelaxedTerm term, RelativeMeasure measure)
        : base(term)
    {
        _measure = measure;
        _targets = [.. measure.Targets.Select(TargetOf)];
        _admitted = Admitted();
        Targets = Array.ConvertAll(_targets, InIndexUnit);
    }

    public override IReadOnlyList<Target> Targets { get; }

    public override (bool Below, bool Above) Capped =>
        (_admitted.Min < _targets[0].Min - _targets[0].Below, _admitted.Max > _targets[^1].Max + _targets[^1].Above);

    public override bool? IsAscending => _targets switch
    {
        _ when Field.IsMultiValued => null,
        [var target] when _admitted.Min >= target.Min => true,
        [var target] when _admitted.Max <= target.Max => false,
        _ => null,
    };

    private ValueDomain Domain => Term.Attribute.Values;

    public static NumberSignal? TryCreate(RelaxedTerm term) =>
        AttributeField.Of(term.Attribute).HoldsQuantities
        && term.Term.Measure is RelativeMeasure { Targets.Count: <= MaxTargets } measure
            ? new NumberSignal(term, measure)
            : null;

    public override List<Step> Steps(int limit)
    {
        // Targets with a preferred side overlap. Others are single numbers, and what lies between is not at 0.
        List<Interval> wanted = [.. _targets.Select(target => Field.ToIndex(Writable(target)))];
        List<Step> steps = [new(0, new Match(Field, [], _measure.Prefer is null ? wanted : Field.Join(wanted)))];
        var inner = Ball(0);
        foreach (var (radius, distance) in Bands(limit - 1))
        {
            var ball = Ball(radius);
            if (!ball.SequenceEqual(inner))
            {
                steps.Add(new Step(distance, new Match(Field, [], Field.Join([.. wanted, .. ball.Select(Span)]))));
                inner = ball;
            }
        }

        return steps;
    }

    /// <summary>Each distance that the catalog has, or if those are too many, bands of equal width.</summary>
    private IEnumerable<(double Radius, double Distance)> Bands(int limit)
    {
        var reach = Reach();
        var distances = _targets.SelectMany(target => Around(target, reach))
            .Select(code => Numbers.Tidy(_measure.Distance(code)))
            .Where(distance => distance is > 0 and < 1)
            .Distinct()
            .Take(limit + 1)
            .ToList();
        if (distances.Count <= limit)
        {
            return distances.Order().Select(distance => (distance, distance));
        }

        var width = reach / limit;
        return Enumerable.Range(1, limit).Select(band => (band * width, Numbers.Tidy((band - 0.5) * width)));
    }

    /// <summary>The distance of the farthest number that the filter admits.</summary>
    private double Reach()
    {
        var numbers = Term.Values?.Select(value => value.Number) ?? [_admitted.Min, _admitted.Max];
        return Term.IsAny ? 1 : numbers.Where(double.IsFinite).Select(_measure.DistanceTo).DefaultIfEmpty().Max();
    }

    private CodeRange[] Ball(double radius) =>
        [.. _targets.Select(target => Within(target, radius)).Where(codes => !codes.IsEmpty)];

    /// <summary>An item may pass by one of its numbers, and be nearer by one that the filter leaves out.</summary>
    private CodeRange Within(Target target, double radius)
    {
        var relevant = Field.IsMultiValued ? Everything : _admitted;
        return Domain.Between(
            Math.Max(relevant.Min, target.Min - radius * RadiusSlack * target.Below),
            Math.Min(relevant.Max, target.Max + radius * RadiusSlack * target.Above));
    }

    /// <summary>The codes within a radius, but for the target's own, which may be most of the catalog.</summary>
    private IEnumerable<int> Around(Target target, double radius)
    {
        var ball = Within(target, radius);
        var own = Domain.Between(target.Min, target.Max);
        var below = ball with { Last = Math.Min(ball.Last, own.First - 1) };
        var above = ball with { First = Math.Max(ball.First, own.Last + 1) };
        return below.Codes().Concat(above.Codes());
    }

    private Interval Span(CodeRange codes) =>
        Field.ToIndex(new Interval(Domain.Numbers[codes.First], Domain.Numbers[codes.Last]));

    /// <summary>Few languages have a range open at both ends, so that one starts where the catalog does.</summary>
    private Interval Writable(Target target)
    {
        var range = new Interval(target.Min, target.Max);
        return range == Everything ? range with { Min = Domain.Count > 0 ? Domain.Numbers[0] : 0 } : range;
    }

    /// <summary>The least and the greatest number that the filter admits.</summary>
    private Interval Admitted() => Term switch
    {
        { IsAny: true } when Domain.Count > 0 => new(Domain.Numbers[0], Domain.Numbers[^1]),
        { Values: { } values } => new(values.Min(value => value.Number), values.Max(value => value.Number)),
        _ => Term.Bounds(),
    };

    private Target TargetOf(Interval requested) => new(
        _measure.Prefer == Preference.Lower ? double.NegativeInfinity : requested.Min,
        _measure.Prefer == Preference.Higher ? double.PositiveInfinity : requested.Max,
        Divisor(requested.Min),
        Divisor(requested.Max));

    /// <summary>Nothing lies beyond an open end, so any finite divisor serves there.</summary>
    private double Divisor(double end) => double.IsFinite(end) ? _measure.Divisor(end) : 1;

    private Target InIndexUnit(Target target) => new(
        Field.ToIndex(target.Min),
        Field.ToIndex(target.Max),
        Math.Max(LeastDivisor, Field.ToIndex(target.Below)),
        Math.Max(LeastDivisor, Field.ToIndex(target.Above)));
}
