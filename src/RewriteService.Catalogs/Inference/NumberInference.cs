using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Whether a column holds numbers, and if so their unit, their decimal mark and their scale.</summary>
internal sealed class NumberInference(ColumnFacts column, ColumnProfile values)
{
    private const int YearsApart = 10;

    /// <summary>Among so few values, a word is more likely one of them than a mistake.</summary>
    private const int FewValues = 12;

    private readonly NumberTally _numbers = values.Numbers;

    /// <summary>The unit that the name or a row of units gives.</summary>
    public Unit? HeaderUnit => column.Hint.Unit is { } unit ? Unit.Named(unit) : NamedUnit.Of(column.Name);

    /// <summary>
    /// The commonest unit in the fields; for sizes of storage GB, so that no 512 GB turns into 0.512. An unknown word
    /// is a unit only if most numbers have it.
    /// </summary>
    public Unit? WrittenUnit => _numbers.Units
        .Where(unit => IsKnown(unit.Key) || 2 * unit.Value > _numbers.Count)
        .GroupBy(unit => unit.Key.Dimension)
        .MaxBy(dimension => dimension.Sum(unit => unit.Value))?
        .MaxBy(unit => (unit.Key.Symbol == "GB", unit.Value, -unit.Key.Factor)).Key;

    public Unit? Unit => (WrittenUnit, HeaderUnit) switch
    {
        ({ Tail: null } written, { } named) when written.ConvertsTo(named) => named,
        var (written, named) => written ?? named,
    };

    public bool IsNumeric => MayBeNumeric && column.Name switch
    {
        { IsMoney: true } => Share >= 0.5,
        _ when WrittenUnit is { } word && !IsKnown(word) => Share >= 0.95,
        _ when IsGarmentSize => Misfits == 0 && !HasSizeLetter,
        _ when Misfits == 1 && _numbers.Count >= 3 => true,
        _ when column.Name.IsMeasure || Unit is not null => Share >= 0.8,
        _ => Share >= (values.Distinct > FewValues ? 0.95 : 0.995),
    };

    /// <summary>Whether so many are numbers that the user would expect the column to be numeric.</summary>
    public bool IsNearlyNumeric => MayBeNumeric && !IsGarmentSize
        && (IsMoney
            ? 2 * _numbers.Count > values.Values
            : values.Distinct > FewValues && (Share >= 0.8 || _numbers.Count >= 0.95 * values.Values));

    /// <summary>How many values are no numbers in the column's unit.</summary>
    public long Misfits => values.Values - values.NoNumbers - _numbers.Count
        + _numbers.Units.Where(other => !Fits(other.Key)).Sum(other => other.Value);

    /// <summary>
    /// For numbers whose zero means nothing: the gap at which two of them are as far apart as can be.
    /// </summary>
    public double? Scale
    {
        get
        {
            var name = column.Name;
            var years = name.IsYear ? _numbers.Years : _numbers.RecentYears;
            if (_numbers.Fractions == 0 && years >= 0.8 * _numbers.Count
                && (name.IsYear || (!name.IsMeasure && Unit is null)))
            {
                return Math.Max(YearsApart, Math.Round(_numbers.SpanOfYears / 2));
            }

            var range = _numbers.Max - _numbers.Min;
            return (name.HasNoTrueZero || Unit?.Symbol is ['°', 'C' or 'F']) && range > 0 ? Math.Round(range, 6) : null;
        }
    }

    private bool MayBeNumeric => _numbers.Count > 0 && column.Name is { IsLabel: false, IsId: false } && !IsFlag
        && (column.Name.IsMeasure || _numbers.Codes <= 0.05 * _numbers.Count);

    private bool IsMoney => column.Name.IsMoney || Unit is { IsCurrency: true };

    private double Share => 1 - (double)Misfits / (values.Values - values.NoNumbers);

    private bool IsFlag => _numbers is { Min: >= 0, Max: <= 1, Fractions: 0 } && Unit is null && !column.Name.IsMeasure;

    /// <summary>
    /// Among sizes such as 38 and 40, an XL or a 32W is a value, and not a mistake or a number of watts.
    /// </summary>
    private bool IsGarmentSize =>
        column.Name.IsSize && (column.Hint.IsOption || Unit is null || HasSizeLetter);

    private bool HasSizeLetter => Unit?.Symbol is "W" or "L" or "m" or "g";

    /// <summary>
    /// The mark that the column shows, else the one that the rest of the file shows, else a guess, with a warning.
    /// </summary>
    public DecimalMark ChooseMark(CatalogProfile catalog, Action<string> warn)
    {
        var isMixed = _numbers is { WithPoint: > 0, WithComma: > 0 };
        var shown = _numbers.Mark ?? catalog.MarkOf(column.Column) ?? catalog.Mark;
        if (_numbers.Ambiguous is not var (text, line))
        {
            return shown ?? DecimalMark.Point;
        }

        // Prices seldom have three decimals.
        var asThousands = text.Contains(',') ? DecimalMark.Point : DecimalMark.Comma;
        var asDelimited = catalog.Delimiter == ';' && text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point;
        var mark = shown ?? (IsMoney ? asThousands : asDelimited);
        if (shown is null || isMixed || (_numbers.Mark is null && IsMoney && mark != asThousands))
        {
            warn($"{catalog.PlaceOf(line)}, column {Excerpt.Of(column.Column)}: {Excerpt.Of(text)} can be read in two "
                + $"ways, and was read with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. "
                + "To settle it, set \"decimalMark\" to \".\" or \",\" in a table.json.");
        }

        return mark;
    }

    private static bool IsKnown(Unit unit) => unit.IsCurrency || Unit.Find(unit.Symbol) is not null;

    private bool Fits(Unit written) =>
        Unit is { } unit && written.ConvertsTo(unit) && (written.Tail ?? unit.Tail) == unit.Tail;
}
