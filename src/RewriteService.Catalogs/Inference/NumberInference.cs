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
    public Unit? HeaderUnit => column.Hint.Unit is { } unit ? Unit.Named(unit) : column.Name.Unit;

    /// <summary>The commonest unit in the fields; for sizes of storage GB, so that no 512 GB turns into 0.512.</summary>
    public Unit? FieldUnit
    {
        get
        {
            var commonest = _numbers.Units.GroupBy(unit => unit.Key.Dimension).MaxBy(dimension => dimension.Sum(unit => unit.Value));
            return commonest?.OrderByDescending(unit => (unit.Key.Symbol == "GB", unit.Value, -unit.Key.Factor)).First().Key;
        }
    }

    public Unit? Unit => FieldUnit is { } written && !(HeaderUnit is { } named && written.ConvertsTo(named)) ? written : HeaderUnit;

    public bool IsNumeric
    {
        get
        {
            var name = column.Name;
            if (_numbers.Count == 0 || name.IsLabel || name.IsId || IsFlag || (!name.IsMeasure && _numbers.Codes > 0.05 * _numbers.Count))
            {
                return false;
            }

            var unit = Unit;
            var others = values.Values - values.NoNumbers - _numbers.Count
                + _numbers.Units.Where(other => !other.Key.ConvertsTo(unit!)).Sum(other => other.Value);
            var share = 1 - (double)others / (values.Values - values.NoNumbers);
            return FieldUnit is { } word && Unit.Find(word.Symbol) is null ? others == 0 && _numbers.Units[word] == _numbers.Count
                : name.IsMoney ? share >= 0.5
                : IsGarmentSize ? others == 0 && !HasSizeLetter
                : share >= (name.IsMeasure || unit is not null ? 0.8 : values.Distinct > FewValues ? 0.95 : 0.995)
                    || (others == 1 && _numbers.Count >= 3);
        }
    }

    /// <summary>For numbers whose zero means nothing: the gap at which two of them are as far apart as can be.</summary>
    public double? Scale
    {
        get
        {
            var (name, range) = (column.Name, _numbers.Max - _numbers.Min);
            var isYear = _numbers.Fractions == 0 && (name.IsYear
                ? _numbers is { Min: >= 1000, Max: <= 2200 }
                : _numbers is { Min: >= 1950, Max: <= 2040 } && !name.IsMeasure && Unit is null);
            var isOffset = name.HasNoTrueZero || Unit?.Symbol is ['°', 'C' or 'F'];
            return isYear ? Math.Max(YearsApart, Math.Round(range / 2)) : isOffset && range > 0 ? Math.Round(range, 6) : null;
        }
    }

    private bool IsFlag => _numbers is { Min: >= 0, Max: <= 1, Fractions: 0 } && Unit is null && !column.Name.IsMeasure;

    /// <summary>Among sizes such as 38 and 40, an XL or a 32W is a value, and not a mistake or a number of watts.</summary>
    private bool IsGarmentSize =>
        column.Name.IsSize && (column.Hint.IsOption || Unit is null || HasSizeLetter);

    private bool HasSizeLetter => Unit?.Symbol is "W" or "L" or "m" or "g";

    /// <summary>The mark that the column shows, else the one that the rest of the file shows, else a guess, with a warning.</summary>
    public DecimalMark ChooseMark(CatalogProfile catalog, Action<string> warn)
    {
        var (isMixed, isMoney) = (_numbers is { WithPoint: > 0, WithComma: > 0 }, column.Name.IsMoney || Unit is { IsCurrency: true });
        var shown = _numbers.Mark ?? catalog.MarkOf(column.Column) ?? catalog.Mark;
        if (_numbers.Ambiguous is not var (text, line))
        {
            return shown ?? DecimalMark.Point;
        }

        // Prices seldom have three decimals.
        var asThousands = text.Contains(',') ? DecimalMark.Point : DecimalMark.Comma;
        var mark = shown
            ?? (isMoney ? asThousands : catalog.Delimiter == ';' && text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point);
        if (shown is null || isMixed || (_numbers.Mark is null && isMoney && mark != asThousands))
        {
            warn($"{catalog.PlaceOf(line)}, column {Excerpt.Of(column.Column)}: {Excerpt.Of(text)} can be read in two ways, "
                + $"and was read with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. "
                + "To settle it, set \"decimalMark\" to \".\" or \",\" in a table.json.");
        }

        return mark;
    }
}
