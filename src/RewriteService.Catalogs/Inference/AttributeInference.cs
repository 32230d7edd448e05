using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// Fills the gaps in one attribute's settings. What it returns is all that reading needs, and completing that again changes
/// nothing, which is why a printed table.json builds the same table. A stated type turns off all guessing but the unit.
/// </summary>
internal sealed class AttributeInference
{
    private readonly ColumnFacts _column;
    private readonly AttributeSettings _given;
    private readonly string? _separator;

    public AttributeInference(ColumnFacts column, AttributeSettings given)
    {
        (_column, _given) = (column, given);

        // A server's filter matches the whole of a text, so its parts would find nothing.
        var mayGuess = given.MultiValued ?? (given.Type is null && column.Hint.FieldType is null);
        _separator = given.Separator
            ?? (mayGuess ? ListDetector.SeparatorOf(column.Profile, column.Name, given.MultiValued == true) : null);
        Values = _separator is null ? column.Profile : column.Profile.SplitAt(_separator);
    }

    /// <summary>The profile of the column's elements if it holds lists, else its own.</summary>
    public ColumnProfile Values { get; }

    public AttributeSettings Complete(CatalogProfile catalog, Action<string> warn)
    {
        var numbers = new NumberInference(_column, Values);
        var type = _given.Type ?? TypeFromSettings() ?? (numbers.IsNumeric ? AttributeType.Numeric : AttributeType.Categorical);
        if ((_given.Type ?? TypeFromSettings()) is null && type != AttributeType.Numeric && numbers.IsNearlyNumeric)
        {
            warn($"{catalog.Source}, column {Excerpt.Of(_column.Column)}: it was read as text, as "
                + $"{numbers.Misfits:N0} of its {Values.Values:N0} values are no numbers in one unit. "
                + "To count those as missing, set \"type\": \"numeric\".");
        }

        var settings = _given with
        {
            Column = _column.Column,
            Type = type,
            Separator = _separator,
            Definition = _given.Definition with
            {
                Type = type,
                MultiValued = _given.MultiValued ?? (_separator is not null || _column.Profile.Lists > 0),
                Field = _given.Definition.Field ?? _column.Hint.Field,
                FieldType = _given.Definition.FieldType ?? FieldTypeOf(type),
            },
        };
        return type == AttributeType.Numeric ? CompleteNumbers(settings, numbers, catalog, warn) : CompleteLabels(settings, catalog, warn);
    }

    private AttributeType? TypeFromSettings() => _given.Definition switch
    {
        { Order.Count: > 0 } or { Aliases.Count: > 0 } or { FieldType: FieldType.Boolean } => AttributeType.Categorical,
        { Unit: not null } or { Scale: not null } or { Prefer: not null } or { Distance: DistanceKind.Relative } => AttributeType.Numeric,
        _ => null,
    };

    private FieldType? FieldTypeOf(AttributeType type) => (type, _column.Hint.FieldType) switch
    {
        (AttributeType.Numeric, FieldType.Text) => FieldType.Text,
        (AttributeType.Categorical, FieldType.Boolean or FieldType.Number) => _column.Hint.FieldType,
        (AttributeType.Categorical, null) when Values.Booleans > 0 && Values.Booleans == Values.Values => FieldType.Boolean,
        _ => null,
    };

    private AttributeSettings CompleteNumbers(
        AttributeSettings settings, NumberInference numbers, CatalogProfile catalog, Action<string> warn)
    {
        var (definition, isInferred) = (settings.Definition, _given.Type is null);
        var unit = definition.Unit
            ?? (isInferred || numbers.WrittenUnit is not null ? numbers.Unit?.Symbol : _column.Hint.Unit);
        var mark = settings.DecimalMark ?? catalog.Settings.DecimalMark ?? numbers.ChooseMark(catalog, warn);
        var isRelative = definition.EffectiveDistance == DistanceKind.Relative;
        return settings with
        {
            // Any other number reads in only one way. The kept fields of a list may not show that there is none such.
            DecimalMark = Values.Numbers.Ambiguous is not null || !_column.Profile.IsComplete || settings.DecimalMark is not null
                ? mark
                : null,
            Definition = definition with { Unit = unit, Scale = definition.Scale ?? (isInferred && isRelative ? numbers.Scale : null) },
        };
    }

    private AttributeSettings CompleteLabels(AttributeSettings settings, CatalogProfile catalog, Action<string> warn)
    {
        var (definition, place) = (settings.Definition, $"{catalog.Source}, column {Excerpt.Of(_column.Column)}");
        if (_given.Type is not null)
        {
            if (_given is { MultiValued: null, Separator: null }
                && ListDetector.SeparatorOf(Values, _column.Name, isKnownList: false) is { } separator)
            {
                warn($"{place}: each field was read as one value, though some look like lists. Set \"separator\": "
                    + $"\"{separator.Replace("\n", "\\n")}\" on the attribute to split them, or \"multiValued\": false to keep "
                    + "them whole.");
            }

            return settings;
        }

        var labels = new LabelInference(_column.Profile, _separator);
        if (definition.Aliases.Count == 0 && labels.NearTwins is [var first, .., var last])
        {
            warn($"{place}: {Excerpt.Of(first)} and {Excerpt.Of(last)} count as two values. If they are one, list them under \"aliases\".");
        }

        return settings with
        {
            Missing = settings.Missing ?? labels.Missing,
            Definition = definition with
            {
                Order = definition is { Order.Count: 0, Distance: null } && definition.Aliases.Count == 0 ? labels.Order : definition.Order,
                Aliases = definition.Aliases.Count == 0 ? labels.Aliases : definition.Aliases,
            },
        };
    }
}
