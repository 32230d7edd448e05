using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>How a shop's index holds one attribute. There is a subclass for each kind of value and of field.</summary>
internal abstract class AttributeField : IndexField
{
    private static readonly ConditionalWeakTable<TableAttribute, AttributeField> Known = [];

    private readonly Lazy<Dictionary<Scalar, int>> _codeOfHeld;
    private readonly Lazy<bool> _isWhole;

    protected AttributeField(TableDefinition table, TableAttribute attribute, FieldType type)
        : base(attribute.Definition.EffectiveField, type)
    {
        Attribute = attribute;
        IsOfVariants = IsUnder(attribute.Name, table.VariantsPath) || IsUnder(Name, table.VariantsPath);
        NestedIn = table.IsNested && IsUnder(Name, table.VariantsPath) ? table.VariantsPath : null;

        // An index that does not nest them pools the values of a product's variants.
        IsMultiValued = attribute.IsMultiValued || (IsOfVariants && !table.IsNested);
        _codeOfHeld = new(() => Catalog.DistinctBy(value => value.Held).ToDictionary());
        _isWhole = new(() => Type == FieldType.Number && Catalog.All(value => double.IsInteger(value.Held.Number)));
    }

    public TableAttribute Attribute { get; }

    public override string Label => Attribute.Name;

    public override bool IsMultiValued { get; }

    public override bool IsOfVariants { get; }

    public override string? NestedIn { get; }

    public override bool IsWhole => _isWhole.Value;

    public override bool IsTypeKnown => true;

    public override IEnumerable<(Scalar Held, int Code)> Catalog =>
        Enumerable.Range(0, Domain.Count).SelectMany(Held, (code, held) => (held, code));

    protected ValueDomain Domain => Attribute.Values;

    /// <param name="hasDates">Whether the engine has a type for dates. One that has none holds their text.</param>
    public static AttributeField Of(Table table, TableAttribute attribute, bool hasDates = true)
    {
        var field = Known.GetValue(attribute, _ => Create(table.Definition, attribute));
        return !hasDates && field is DateField { Type: FieldType.Date } dates ? dates.AsText : field;
    }

    public static IEnumerable<Scalar> Scalars(JsonNode? held) => held?.GetValueKind() switch
    {
        JsonValueKind.Array => held.AsArray().SelectMany(Scalars),
        JsonValueKind.String => [held.GetValue<string>()],
        JsonValueKind.Number when held.AsValue().TryGetValue(out double number) && double.IsFinite(number) => [number],
        JsonValueKind.True or JsonValueKind.False => [held.GetValue<bool>()],
        _ => [],
    };

    /// <summary>Values of the attribute. One that the field's type cannot hold is left out: no item has it.</summary>
    public virtual Match OneOf(IEnumerable<Scalar> values) => new(this, [.. values.SelectMany(Held).Distinct()], []);

    /// <summary>Values of the catalog, in all their spellings.</summary>
    public virtual Match OneOf(IEnumerable<int> codes) => new(this, [.. codes.SelectMany(Held).Distinct()], []);

    public virtual Match Within(IEnumerable<Interval> ranges) =>
        OneOf(ranges.SelectMany(range => Domain.Between(range.Min, range.Max).Codes()));

    /// <summary>What a term's filter names. It must have one.</summary>
    public Match MatchOf(RelaxedTerm term) => Matching(term) with { OrMissing = term.OrMissing };

    /// <summary>An item's values, out of the JSON that the index returns.</summary>
    public virtual Scalar[] Read(Func<string, JsonNode?> fields) =>
        [.. Scalars(fields(Name)).Select(FromIndex).OfType<Scalar>()];

    public virtual Signal SignalOf(RelaxedTerm term) => new ValueSignal(term, this);

    /// <summary>What the index holds, as a value of the attribute; null if it cannot be one.</summary>
    public abstract Scalar? FromIndex(Scalar held);

    protected virtual Match Matching(RelaxedTerm term) =>
        term.Ranges() is { } ranges ? Within(ranges) : OneOf(term.Values ?? term.Exclude!);

    /// <summary>The ways that the index may hold a value.</summary>
    protected abstract IEnumerable<Scalar> Held(Scalar value);

    /// <summary>A table keeps no spellings of dates that it takes the index to hold as dates.</summary>
    protected IEnumerable<Scalar> Held(int code) => Type == FieldType.Text
        ? Domain.Spellings(code).ToArray().DefaultIfEmpty(Attribute.Kind.Show(Attribute, Domain[code]).ToString())
            .Select(spelling => new Scalar(spelling))
        : Held(Domain[code]);

    /// <summary>The value of the catalog that the index holds in this way, if there is one.</summary>
    protected Scalar? KnownAs(Scalar held)
    {
        var trimmed = held.Kind == ScalarKind.Text ? held.ToString().Trim() : held;
        return _codeOfHeld.Value.TryGetValue(trimmed, out var code) ? Domain[code] : (Scalar?)null;
    }

    protected static IEnumerable<Scalar> AsTruth(Scalar value) =>
        Scalar.TruthOf(value.ToString()) is { } truth ? [truth] : [];

    /// <summary>The number that the index holds, or that its text says, in a unit; null if it says none.</summary>
    protected double? NumberIn(Scalar held, Unit? unit)
    {
        if (held.Kind != ScalarKind.Text)
        {
            return held.Number;
        }

        return Quantity.TryParse(held.ToString(), Attribute.Unit, out var quantity) ? quantity.In(unit) : null;
    }

    private static AttributeField Create(TableDefinition table, TableAttribute attribute) => attribute.Definition switch
    {
        { Type: AttributeType.Categorical } => new LabelField(table, attribute),
        { Type: AttributeType.Geo } => new PlaceField(table, attribute),
        { EffectiveFieldType: (FieldType.Text or FieldType.Boolean) and var type } =>
            new SpelledNumberField(table, attribute, type),
        { Type: AttributeType.Date } => new DateField(table, attribute),
        _ => new QuantityField(table, attribute),
    };
}
