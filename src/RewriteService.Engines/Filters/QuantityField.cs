using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>Numbers that the index holds as numbers, perhaps in another unit. It can do arithmetic on them.</summary>
internal sealed class QuantityField : RangeField
{
    /// <summary>Whoever filled the index converted the units too, and rounded in a way of their own.</summary>
    private const double ConversionSlack = 1e-9;

    /// <summary>PostgreSQL fails a division that overflows.</summary>
    private const double LeastDivisor = 1 / Limits.MaxMagnitude;

    private readonly Unit? _otherUnit;

    public QuantityField(TableDefinition table, TableAttribute attribute)
        : base(table, attribute, FieldType.Number)
    {
        var unit = attribute.Definition.FieldUnit is { } name ? Unit.Named(name) : null;
        _otherUnit = unit is not null && unit.Factor != attribute.Unit!.Factor ? unit : null;
    }

    private bool NeedsSlack => _otherUnit is not null && !IsWhole;

    public override double ToIndex(double number) =>
        _otherUnit is null || !double.IsFinite(number) ? number : Attribute.Unit!.Convert(number, _otherUnit);

    public override Interval ToIndex(Interval range)
    {
        var min = ToIndex(range.Min);
        var max = ToIndex(range.Max);
        return NeedsSlack ? new(Numbers.Tidy(min - Slack(min)), Numbers.Tidy(max + Slack(max))) : new(min, max);
    }

    public override Match OneOf(IEnumerable<Scalar> values)
    {
        if (!NeedsSlack)
        {
            return base.OneOf(values);
        }

        var each = new Match(this, [], [.. values.Select(value => ToIndex(new Interval(value.Number, value.Number)))]);
        return each with { Ranges = each.AsRanges() };
    }

    public override Match OneOf(IEnumerable<int> codes) => OneOf(codes.Select(code => Domain[code]));

    public override Target? ToIndex(Target target) => new Target(
        ToIndex(target.Min),
        ToIndex(target.Max),
        Math.Max(LeastDivisor, ToIndex(target.Below)),
        Math.Max(LeastDivisor, ToIndex(target.Above)));

    public override Scalar? FromIndex(Scalar held)
    {
        if (NumberIn(held, _otherUnit ?? Attribute.Unit) is not { } number)
        {
            return null;
        }

        return new Scalar(_otherUnit is null ? number : Snapped(_otherUnit.Convert(number, Attribute.Unit!)));
    }

    public override bool SharesItsFloat(double held)
    {
        if (held != 0 && !float.IsNormal((float)held))
        {
            return true;
        }

        var number = FromIndex(held)!.Value.Number;
        var own = Domain.Between(number, number);
        return IsAlike(own.First - 1) || IsAlike(own.Last + 1);

        bool IsAlike(int code) =>
            code >= 0 && code < Domain.Count && (float)ToIndex(Domain.Numbers[code]) == (float)held;
    }

    protected override IEnumerable<Scalar> Held(Scalar value) => [ToIndex(value.Number)];

    private static double Slack(double number) => double.IsFinite(number) ? Math.Abs(number) * ConversionSlack : 0;

    private double Snapped(double number) =>
        Domain.Between(number - 2 * Slack(number), number + 2 * Slack(number)) is { IsEmpty: false } near
            ? Domain.Numbers[near.First]
            : number;
}
