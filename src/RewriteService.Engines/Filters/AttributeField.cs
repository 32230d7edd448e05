using System.Globalization;
using System.Runtime.CompilerServices;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>How a shop's index holds one attribute: under which name, as which type and in which unit.</summary>
internal sealed class AttributeField : IndexField
{
    /// <summary>Whoever filled the index converted the units too, and rounded in a way of their own.</summary>
    private const double ConversionSlack = 1e-9;

    private static readonly ConditionalWeakTable<TableAttribute, AttributeField> Known = [];

    private readonly Unit? _otherUnit;
    private readonly Lazy<Dictionary<Scalar, int>> _codeOfHeld;
    private readonly Lazy<double[]> _heldNumbers;

    private AttributeField(TableAttribute attribute)
        : base(attribute.Definition.EffectiveField, attribute.Definition.EffectiveFieldType)
    {
        Attribute = attribute;
        var unit = attribute.Definition.FieldUnit is { } name ? Unit.Named(name) : null;
        _otherUnit = HoldsQuantities && unit is not null && unit.Factor != attribute.Unit!.Factor ? unit : null;
        _codeOfHeld = new(() => Catalog.DistinctBy(value => value.Held).ToDictionary());
        _heldNumbers = new(() => Array.ConvertAll(Domain.Numbers.ToArray(), ToIndex));
        IsWhole = Type == FieldType.Number && Catalog.All(value => double.IsInteger(value.Held.Number));
    }

    public TableAttribute Attribute { get; }

    public override string Label => Attribute.Name;

    public override bool IsMultiValued => Attribute.IsMultiValued;

    public override bool IsWhole { get; }

    public override IEnumerable<(Scalar Held, int Code)> Catalog =>
        Enumerable.Range(0, Domain.Count).SelectMany(Held, (code, held) => (held, code));

    /// <summary>Whether numbers are held as numbers, so that the engine can compare them and do arithmetic.</summary>
    public bool HoldsQuantities => Attribute.IsNumeric && Type == FieldType.Number;

    private ValueDomain Domain => Attribute.Values;

    private bool NeedsSlack => _otherUnit is not null && !IsWhole;

    public static AttributeField Of(TableAttribute attribute) =>
        Known.GetValue(attribute, static attribute => new AttributeField(attribute));

    /// <summary>A number of the attribute in the unit of the index.</summary>
    public double ToIndex(double number) =>
        _otherUnit is null || !double.IsFinite(number) ? number : Attribute.Unit!.Convert(number, _otherUnit);

    /// <summary>A range of the attribute's numbers in the unit of the index.</summary>
    public Interval ToIndex(Interval range)
    {
        var min = ToIndex(range.Min);
        var max = ToIndex(range.Max);
        return NeedsSlack ? new(Numbers.Tidy(min - Slack(min)), Numbers.Tidy(max + Slack(max))) : new(min, max);
    }

    /// <summary>Values of the attribute. One that the field's type cannot hold is left out: no item has it.</summary>
    public Match OneOf(IEnumerable<Scalar> values)
    {
        if (!NeedsSlack)
        {
            return new(this, [.. values.SelectMany(Held).Distinct()], []);
        }

        var each = new Match(this, [], [.. values.Select(value => ToIndex(new Interval(value.Number, value.Number)))]);
        return each with { Ranges = each.AsRanges() };
    }

    /// <summary>Values of the catalog, in all their spellings.</summary>
    public Match OneOf(IEnumerable<int> codes) => HoldsQuantities
        ? OneOf(codes.Select(code => Domain[code]))
        : new(this, [.. codes.SelectMany(Held).Distinct()], []);

    public Match Within(Interval range) =>
        HoldsQuantities ? new(this, [], [ToIndex(range)]) : OneOf(Domain.Between(range.Min, range.Max).Codes());

    /// <summary>What the index holds, as a value of the attribute; null if it cannot be one.</summary>
    public Scalar? FromIndex(Scalar held)
    {
        var isRespelled = Type == (Attribute.IsNumeric ? FieldType.Text : FieldType.Number);
        var trimmed = held.Kind == ScalarKind.Text ? held.ToString().Trim() : held;
        if (isRespelled && _codeOfHeld.Value.TryGetValue(trimmed, out var code))
        {
            return Domain[code];
        }

        if (!Attribute.IsNumeric)
        {
            return string.IsNullOrWhiteSpace(held.ToString()) ? null : (Scalar?)held;
        }

        if (NumberIn(held) is not { } number)
        {
            return null;
        }

        return new Scalar(_otherUnit is null ? number : Snapped(_otherUnit.Convert(number, Attribute.Unit!)));
    }

    public override bool SharesItsFloat(double held)
    {
        if (!HoldsQuantities || !(held == 0 || float.IsNormal((float)held)))
        {
            return true;
        }

        var number = FromIndex(held)!.Value.Number;
        var own = Domain.Between(number, number);
        return IsAlike(own.First - 1) || IsAlike(own.Last + 1);

        bool IsAlike(int code) =>
            code >= 0 && code < Domain.Count && (float)ToIndex(Domain.Numbers[code]) == (float)held;
    }

    protected override bool AreNeighbours(double lower, double higher)
    {
        if (!HoldsQuantities)
        {
            return false;
        }

        var numbers = _heldNumbers.Value;
        var found = Array.BinarySearch(numbers, lower);
        var next = found >= 0 ? found + 1 : ~found;
        return next == numbers.Length || numbers[next] >= higher;
    }

    private static double Slack(double number) => double.IsFinite(number) ? Math.Abs(number) * ConversionSlack : 0;

    private static IEnumerable<Scalar> Parsed(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? [number] : [];

    private double? NumberIn(Scalar held)
    {
        if (held.Kind != ScalarKind.Text)
        {
            return held.Number;
        }

        var unit = Attribute.Unit;
        return Quantity.TryParse(held.ToString(), unit, out var quantity) ? quantity.In(_otherUnit ?? unit) : null;
    }

    private double Snapped(double number) =>
        Domain.Between(number - 2 * Slack(number), number + 2 * Slack(number)) is { IsEmpty: false } near
            ? Domain.Numbers[near.First]
            : number;

    private IEnumerable<Scalar> Held(int code) => Type == FieldType.Text
        ? Domain.Spellings(code).ToArray().Select(spelling => new Scalar(spelling))
        : Held(Domain[code]);

    private IEnumerable<Scalar> Held(Scalar value) => Type switch
    {
        FieldType.Boolean => Scalar.TruthOf(value.ToString()) is { } truth ? [truth] : [],
        FieldType.Number when Attribute.IsNumeric => [ToIndex(value.Number)],
        FieldType.Number => Parsed(value.ToString()),
        _ when !Attribute.IsNumeric => string.IsNullOrWhiteSpace(value.ToString()) ? [] : [value.ToString()],
        _ when Domain.Find(value) is >= 0 and var code => Held(code),

        // The catalog lacks the number, and may even use its plain spelling for another: 1.299 for 1299.
        _ => _codeOfHeld.Value.ContainsKey(value.ToString()) ? [] : [value.ToString()],
    };
}
