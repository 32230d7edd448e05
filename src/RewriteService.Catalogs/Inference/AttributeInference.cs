using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// Fills the gaps in one attribute's settings. What it returns is all that reading needs, and completing that again
/// changes nothing, which is why a printed table.json builds the same table. A stated type turns off all guessing but
/// the unit.
/// </summary>
internal sealed class AttributeInference
{
    private const double MostlyDates = 0.8;

    private readonly ColumnFacts _column;
    private readonly AttributeSettings _given;
    private readonly CatalogProfile _catalog;
    private readonly string? _separator;
    private readonly DateInference _dates;
    private readonly bool _isListed;

    /// <param name="isListed">Whether a table.json names it.</param>
    public AttributeInference(ColumnFacts column, AttributeSettings given, CatalogProfile catalog, bool isListed)
    {
        _column = column;
        _given = given;
        _catalog = catalog;
        _isListed = isListed;
        IsPlace = given.Type == AttributeType.Geo || given.LonFirst is not null
            || (IsUnsettled && PlaceInference.HoldsPoints(column));
        _separator = given.Separator ?? GuessSeparator();
        Values = _separator is null ? column.Profile : column.Profile.SplitAt(_separator);
        _dates = new DateInference(column, Values, catalog);
    }

    /// <summary>The profile of the column's elements if it holds lists, else its own.</summary>
    public ColumnProfile Values { get; }

    public bool IsPlace { get; }

    public bool IsDate => IsStatedDate || (LooksLikeDates && _dates.Format is not null);

    private bool IsStatedDate => _given.Type == AttributeType.Date || (_given.Type is null
        && (_given.DateFormat is not null
            || _given.Definition.FieldType is FieldType.Date or FieldType.Seconds or FieldType.Milliseconds));

    /// <summary>Whether no setting, and no file of distances, treats the values as plain labels or amounts.</summary>
    private bool IsUnsettled =>
        _given is { Type: null, Definition: { Order.Count: 0, Aliases.Count: 0, Unit: null, Distance: null } }
            && _given.Definition.FieldType is null or FieldType.Text
            && _given.Definition.PathSeparator is null
            && !(_isListed && _catalog.Settings.Distances is not null);

    /// <summary>
    /// Stray text costs nothing where the column would be left out. Elsewhere a caller may be asking for it.
    /// </summary>
    private bool LooksLikeDates => IsUnsettled && !(_dates.AreNumbers && TypeFromSettings() is not null)
        && (!_isListed && 2 * Values.Dates > Values.Values
            ? _dates.Share >= MostlyDates
            : _dates.Share >= 1 && (_dates.AreNumbers || Values.NoNumbers == 0));

    public void WarnOfDoubtfulDates(Action<string> warn)
    {
        if (!IsUnsettled || _column.Name.IsLastChange || _column.Name.IsBackOffice)
        {
            return;
        }

        if (LooksLikeDates && _dates.Format is null)
        {
            warn($"{_dates.Doubt} Until then it is not read as dates.");
        }
        else if (!LooksLikeDates && (_dates.Share >= MostlyDates || 2 * Values.Dates > Values.Values)
            && _dates.Misfit is { } misfit)
        {
            warn(misfit);
        }
    }

    public AttributeSettings Complete(Action<string> warn)
    {
        if (IsPlace)
        {
            PlaceInference.WarnOfGuessedOrder(_given, _column, _catalog, warn);
            return PlaceInference.Complete(_given, _column, lon: null);
        }

        if (IsDate)
        {
            return CompleteDates();
        }

        WarnOfDoubtfulDates(warn);
        var numbers = new NumberInference(_column, Values);
        var type = _given.Type ?? TypeFromSettings()
            ?? (numbers.IsNumeric ? AttributeType.Numeric : AttributeType.Categorical);
        if ((_given.Type ?? TypeFromSettings()) is null && type != AttributeType.Numeric && numbers.IsNearlyNumeric)
        {
            warn($"{_catalog.Source}, column {Excerpt.Of(_column.Column)}: it was read as text, as "
                + $"{numbers.Misfits:N0} of its {Values.Values:N0} values are no numbers in one unit. "
                + "To count those as missing, set \"type\": \"numeric\".");
        }

        var settings = As(type, FieldTypeOf(type));
        return type == AttributeType.Numeric
            ? CompleteNumbers(settings, numbers, warn)
            : CompleteLabels(settings, warn);
    }

    private string? GuessSeparator()
    {
        // A server's filter matches the whole of a text, so its parts would find nothing.
        var profile = _column.Profile;
        var mayGuess = _given.MultiValued ?? (_given.Type is null && _column.Hint.FieldType is null);

        // The commas of "July 1, 2027" and of "60.1, 10.2" part no list.
        if (!mayGuess || IsPlace || profile.Calendar.Count >= MostlyDates * profile.Values)
        {
            return null;
        }

        return ListDetector.SeparatorOfDates(profile)
            ?? ListDetector.SeparatorOf(profile, _column.Name, _given.MultiValued == true);
    }

    private AttributeSettings As(AttributeType type, FieldType? fieldType) => _given with
    {
        Column = _column.Column,
        Type = type,
        Separator = _separator,
        Definition = _given.Definition with
        {
            Type = type,
            MultiValued = _given.MultiValued ?? (_separator is not null || _column.Profile.Lists > 0),
            Field = _given.Definition.Field ?? _column.Hint.Field,
            FieldType = _given.Definition.FieldType ?? fieldType,
        },
    };

    private AttributeSettings CompleteDates()
    {
        var format = _given.DateFormat ?? _dates.Format ?? throw new InputException(_dates.Doubt);
        var settings = As(AttributeType.Date, _dates.FieldTypeFor(format));
        var scale = _given.Definition.Scale ?? (_given.Type is null ? _dates.ScaleFor(format) : null);
        return settings with
        {
            DateFormat = format == DateFormat.Iso ? _given.DateFormat : format,
            Definition = settings.Definition with { DateFormat = format, Scale = scale },
        };
    }

    private AttributeType? TypeFromSettings() => _given.Definition switch
    {
        { Order.Count: > 0 } or { Aliases.Count: > 0 } or { FieldType: FieldType.Boolean }
            or { PathSeparator: not null } =>
            AttributeType.Categorical,
        { Unit: not null } or { Scale: not null } or { Prefer: not null } or { Distance: DistanceKind.Relative } =>
            AttributeType.Numeric,
        _ => null,
    };

    private FieldType? FieldTypeOf(AttributeType type) => (type, _column.Hint.FieldType) switch
    {
        (AttributeType.Numeric, FieldType.Text) => FieldType.Text,
        (AttributeType.Categorical, FieldType.Boolean or FieldType.Number) => _column.Hint.FieldType,
        (AttributeType.Categorical, null) when Values.Booleans > 0 && Values.Booleans == Values.Values =>
            FieldType.Boolean,
        _ => null,
    };

    private AttributeSettings CompleteNumbers(AttributeSettings settings, NumberInference numbers, Action<string> warn)
    {
        var (definition, isInferred) = (settings.Definition, _given.Type is null);
        var unit = definition.Unit
            ?? (isInferred || numbers.WrittenUnit is not null ? numbers.Unit?.Symbol : _column.Hint.Unit);
        var mark = settings.DecimalMark ?? _catalog.Settings.DecimalMark ?? numbers.ChooseMark(_catalog, warn);
        var isRelative = definition.EffectiveDistance == DistanceKind.Relative;
        return settings with
        {
            CatalogMark = mark,

            // Any other number reads in only one way. The kept fields of a list may not show that there is none such.
            DecimalMark = Values.Numbers.Ambiguous is not null || !_column.Profile.IsComplete
                || settings.DecimalMark is not null
                ? mark
                : null,
            Definition = definition with
            {
                Unit = unit,
                Scale = definition.Scale ?? (isInferred && isRelative ? numbers.Scale : null),
            },
        };
    }

    private AttributeSettings CompleteLabels(AttributeSettings settings, Action<string> warn)
    {
        var (definition, place) = (settings.Definition, $"{_catalog.Source}, column {Excerpt.Of(_column.Column)}");
        if (_given.Type is not null)
        {
            if (_given is { MultiValued: null, Separator: null }
                && ListDetector.SeparatorOf(Values, _column.Name, isKnownList: false) is { } separator)
            {
                warn($"{place}: each field was read as one value, though some look like lists. Set \"separator\": "
                    + $"\"{separator.Replace("\n", "\\n")}\" on the attribute to split them, or \"multiValued\": false "
                    + "to keep them whole.");
            }

            return settings;
        }

        var labels = new LabelInference(_column.Profile, _separator);
        if (definition.Aliases.Count == 0 && labels.NearTwins is [var first, .., var last])
        {
            warn($"{place}: {Excerpt.Of(first)} and {Excerpt.Of(last)} count as two values. If they are one, list them "
                + "under \"aliases\".");
        }

        return settings with
        {
            Missing = settings.Missing ?? labels.Missing,
            Definition = definition with
            {
                Order = definition is { Order.Count: 0, Distance: null } && definition.Aliases.Count == 0
                    ? labels.Order
                    : definition.Order,
                Aliases = definition.Aliases.Count == 0 ? labels.Aliases : definition.Aliases,
                PathSeparator = definition.PathSeparator
                    ?? (IsUnsettled && _catalog.Settings.Distances is null ? labels.PathSeparator(_column.Name) : null),
            },
        };
    }
}
