using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Filters;

/// <summary>
/// The distance of a number or a date that the index holds in order. The first step is what was asked for, and
/// each further one a range around it. So an item that has changed since the snapshot ranks among its neighbours.
/// </summary>
internal sealed class NumberSignal : Signal
{
    /// <summary>Past this, looking a number up is cheaper than measuring it from every target.</summary>
    public const int MaxTargets = 32;

    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly RangeField _field;
    private readonly RelativeMeasure _measure;

    // These two are in the attribute's own unit.
    private readonly Target[] _targets;
    private readonly Interval _admitted;

    public NumberSignal(RelaxedTerm term, RangeField field, RelativeMeasure measure)
        : base(term, field)
    {
        _field = field;
        _measure = measure;
        _targets = [.. measure.Targets.Select(TargetOf)];
        _admitted = Admitted();
        Target[] inIndex = [.. _targets.Select(field.ToIndex).OfType<Target>()];
        Targets = inIndex.Length > 0 ? inIndex : null;
    }

    public override IReadOnlyList<Target>? Targets { get; }

    public override (bool Below, bool Above) Capped =>
        (_admitted.Min < _targets[0].Min - _targets[0].Below, _admitted.Max > _targets[^1].Max + _targets[^1].Above);

    public override bool? IsAscending => _targets switch
    {
        _ when Field.IsMultiValued || MissingIsNearest => null,
        [var target] when _admitted.Min >= target.Min => true,
        [var target] when _admitted.Max <= target.Max => false,
        _ => null,
    };

    protected override List<Step> StepsOfValues(int limit)
    {
        // Targets with a preferred side overlap. Others are single numbers, and what lies between is not at 0.
        List<Interval> wanted = [.. _targets.Select(target => _field.ToIndex(Writable(target)))];
        List<Step> steps = [new(0, new Match(Field, [], _measure.Prefer is null ? wanted : Field.Join(wanted)))];
        var inner = RelevantWithin(0);
        foreach (var (radius, distance) in Bands(limit - 1))
        {
            var ball = RelevantWithin(radius);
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
        var atZero = RelevantWithin(0);
        var distances = RelevantWithin(reach).SelectMany(range => Outside(atZero, range))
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
        var numbers = AdmittedRanges().SelectMany(range => new[] { range.Min, range.Max });
        return Term.IsAny ? 1 : numbers.Where(double.IsFinite).Select(_measure.DistanceTo).DefaultIfEmpty().Max();
    }

    /// <summary>An item may pass by one of its numbers, and be nearer by one that the filter leaves out.</summary>
    private CodeRange[] RelevantWithin(double radius)
    {
        var (min, max) = Field.IsMultiValued ? Everything : _admitted;
        var (first, last) = Domain.Between(min, max);
        return
        [
            .. Ball(radius).Select(codes => new CodeRange(Math.Max(codes.First, first), Math.Min(codes.Last, last)))
                .Where(codes => !codes.IsEmpty),
        ];
    }

    /// <summary>The codes of a range, skipping those at distance 0, which may be most of the catalog.</summary>
    private static IEnumerable<int> Outside(CodeRange[] atZero, CodeRange range)
    {
        var inside = Array.FindAll(atZero, codes => range.Contains(codes.First));
        var starts = inside.Select(codes => codes.Last + 1).Prepend(range.First);
        var ends = inside.Select(codes => codes.First - 1).Append(range.Last);
        return starts.Zip(ends, (start, end) => new CodeRange(start, end)).SelectMany(gap => gap.Codes());
    }

    private Interval Span(CodeRange codes) =>
        _field.ToIndex(new Interval(Domain.Numbers[codes.First], Domain.Numbers[codes.Last]));

    /// <summary>Few languages have a range open at both ends, so that one starts where the catalog does.</summary>
    private Interval Writable(Target target)
    {
        var range = new Interval(target.Min, target.Max);
        return range == Everything ? range with { Min = Domain.Count > 0 ? Domain.Numbers[0] : 0 } : range;
    }

    /// <summary>The least and the greatest number that the filter admits.</summary>
    private Interval Admitted() => Term.IsAny && Domain.Count > 0
        ? new(Domain.Numbers[0], Domain.Numbers[^1])
        : new(AdmittedRanges().Min(range => range.Min), AdmittedRanges().Max(range => range.Max));

    private IEnumerable<Interval> AdmittedRanges() =>
        Term.Ranges() ?? Term.Values!.Select(value => new Interval(value.Number, value.Number));

    private Target TargetOf(Interval requested) => new(
        _measure.Prefer == Preference.Lower ? double.NegativeInfinity : requested.Min,
        _measure.Prefer == Preference.Higher ? double.PositiveInfinity : requested.Max,
        Divisor(requested.Min),
        Divisor(requested.Max));

    /// <summary>Nothing lies beyond an open end, so any finite divisor serves there.</summary>
    private double Divisor(double end) => double.IsFinite(end) ? _measure.Divisor(end) : 1;
}
