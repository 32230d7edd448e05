using System.Globalization;
using System.Runtime.CompilerServices;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>How a shop's index holds one attribute: under which name, as which type and in which unit.</summary>
internal sealed class IndexField
{
    /// <summary>Whoever filled the index converted the units too, and rounded in a way of their own.</summary>
    private const double ConversionSlack = 1e-9;

    private static readonly ConditionalWeakTable<TableAttribute, IndexField> Known = [];

    private readonly Unit? _otherUnit;
    private readonly Lazy<Dictionary<Scalar, int>> _codeOfHeld;

    private IndexField(TableAttribute attribute)
    {
        Attribute = attribute;
        Type = attribute.Definition.EffectiveFieldType;
        var unit = attribute.Definition.FieldUnit is { } name ? Unit.Named(name) : null;
        _otherUnit = HoldsQuantities && unit is not null && unit.Factor != attribute.Unit!.Factor ? unit : null;
        _codeOfHeld = new(() =>
            Codes.SelectMany(code => Held(code).Select(held => (held, code))).DistinctBy(pair => pair.held).ToDictionary());
        IsWhole = Type == FieldType.Number && Codes.SelectMany(Held).All(held => double.IsInteger(held.Number));
    }

    public TableAttribute Attribute { get; }

    public string Name => Attribute.Definition.EffectiveField;

    public FieldType Type { get; }

    public bool IsMultiValued => Attribute.IsMultiValued;

    /// <summary>Whether numbers are held as numbers, so that the engine can compare them and do arithmetic on them.</summary>
    public bool HoldsQuantities => Attribute.IsNumeric && Type == FieldType.Number;

    /// <summary>Whether the field may be an integer one, for all that the catalog shows.</summary>
    public bool IsWhole { get; }

    private ValueDomain Domain => Attribute.Values;

    private IEnumerable<int> Codes => Enumerable.Range(0, Domain.Count);

    public static IndexField Of(TableAttribute attribute) => Known.GetValue(attribute, static attribute => new IndexField(attribute));

    /// <summary>A number of the attribute in the unit of the index.</summary>
    public double ToIndex(double number) =>
        _otherUnit is null || !double.IsFinite(number) ? number : Attribute.Unit!.Convert(number, _otherUnit);

    /// <summary>Values of the attribute. One that the field's type cannot hold is left out, since no item has it.</summary>
    public Match OneOf(IEnumerable<Scalar> values) => _otherUnit is not null && !IsWhole
        ? new(this, [], [.. values.Select(value => Converted(value.Number, value.Number))])
        : new(this, [.. values.SelectMany(Held).Distinct()], []);

    public Match Between(double min, double max)
    {
        var codes = Domain.Between(min, max);
        return HoldsQuantities ? new(this, [], [Converted(min, max)]) : OneOf(codes.Codes());
    }

    /// <summary>Values of the catalog, in all their spellings.</summary>
    public Match OneOf(IEnumerable<int> codes) => HoldsQuantities
        ? OneOf(codes.Select(code => Domain[code]))
        : new(this, [.. codes.SelectMany(Held).Distinct()], []);

    /// <summary>Some value of the right type.</summary>
    public Match Placeholder() =>
        new(this, [Type switch { FieldType.Number => 0.0, FieldType.Boolean => true, _ => new Scalar("none") }], []);

    /// <summary>What the index holds, as a value of the attribute; null if it cannot be one.</summary>
    public Scalar? FromIndex(Scalar held)
    {
        if (Attribute.IsNumeric ? Type == FieldType.Text : Type == FieldType.Number)
        {
            if (_codeOfHeld.Value.TryGetValue(held.Kind == ScalarKind.Text ? held.ToString().Trim() : held, out var code))
            {
                return Domain[code];
            }
        }

        if (!Attribute.IsNumeric)
        {
            return string.IsNullOrWhiteSpace(held.ToString()) ? null : (Scalar?)held;
        }

        var number = held.Kind != ScalarKind.Text ? held.Number
            : Quantity.TryParse(held.ToString(), Attribute.Unit, out var quantity) ? quantity.In(_otherUnit ?? Attribute.Unit)
            : null;
        return number is { } amount
            ? new Scalar(_otherUnit is null ? amount : Snapped(_otherUnit.Convert(amount, Attribute.Unit!)))
            : (Scalar?)null;
    }

    /// <summary>Whether a 32-bit field might take some other number of the catalog for this one.</summary>
    public bool SharesItsFloat(double held)
    {
        if (!HoldsQuantities || !(held == 0 || float.IsNormal((float)held)))
        {
            return true;
        }

        var number = FromIndex(held)!.Value.Number;
        var own = Domain.Between(number, number);
        return IsAlike(own.First - 1) || IsAlike(own.Last + 1);

        bool IsAlike(int code) => code >= 0 && code < Domain.Count && (float)ToIndex(Domain.Numbers[code]) == (float)held;
    }

    private double Snapped(double number) =>
        Domain.Between(number - 2 * Slack(number), number + 2 * Slack(number)) is { IsEmpty: false } near
            ? Domain.Numbers[near.First]
            : number;

    private Interval Converted(double min, double max)
    {
        (min, max) = (ToIndex(min), ToIndex(max));
        return _otherUnit is null || IsWhole ? new(min, max) : new(Numbers.Tidy(min - Slack(min)), Numbers.Tidy(max + Slack(max)));
    }

    private static double Slack(double number) => double.IsFinite(number) ? Math.Abs(number) * ConversionSlack : 0;

    private IEnumerable<Scalar> Held(int code) => Type == FieldType.Text
        ? Domain.Spellings(code).ToArray().Select(spelling => new Scalar(spelling))
        : Held(Domain[code]);

    private IEnumerable<Scalar> Held(Scalar value) => Type switch
    {
        FieldType.Boolean => Scalar.TruthOf(value.ToString()) is { } truth ? [truth] : [],
        FieldType.Number when Attribute.IsNumeric => [ToIndex(value.Number)],
        FieldType.Number => double.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? [number] : [],
        _ when !Attribute.IsNumeric => string.IsNullOrWhiteSpace(value.ToString()) ? [] : [value.ToString()],
        _ when Domain.Find(value) is >= 0 and var code => Held(code),

        // The catalog lacks the number, and may even use its plain spelling for another: 1.299 for 1299.
        _ => _codeOfHeld.Value.ContainsKey(value.ToString()) ? [] : [value.ToString()],
    };
}
