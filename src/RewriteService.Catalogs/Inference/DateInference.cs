using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Whether a column holds dates, and if so how they are written and how many days are far.</summary>
internal sealed class DateInference(ColumnFacts column, ColumnProfile values, CatalogProfile catalog)
{
    private const double LeastScale = 30;
    private const double MostScale = 365;

    private readonly DateTally _written = values.Calendar;
    private readonly NumberTally _numbers = values.Numbers;

    /// <summary>How many of the values are dates, from 0 to 1, leaving aside those such as "TBA".</summary>
    public double Share => column.Name switch
    {
        { IsLabel: true } or { IsId: true } or { IsMoney: true } => 0,
        { IsTime: false } when 2 * _written.Bare > _written.Count => 0,
        _ when AreNumbers => NumberFormat(column.Name) is null ? 0 : 1,
        _ => (double)_written.Count / Math.Max(1, values.Values - values.NoNumbers),
    };

    public bool AreNumbers => _numbers.Count > 0 && _numbers.Count == values.Values - values.NoNumbers;

    /// <summary>Null if day and month cannot be told apart, by this column or by the rest of the file.</summary>
    public DateFormat? Format
    {
        get
        {
            if (AreNumbers)
            {
                return NumberFormat(name: null) ?? DateFormat.Iso;
            }

            // A few dates in the other order are mistakes. Many are a mix of two sources.
            var isMixed = 20 * Math.Min(_written.DayFirst, _written.MonthFirst) > _written.Count;
            return _written.Ambiguous is null ? (isMixed ? null : _written.Order) ?? DateFormat.Iso
                : isMixed ? null
                : _written.Order ?? catalog.DateOrder;
        }
    }

    /// <summary>Why there is no <see cref="Format"/>, and what to do.</summary>
    public string Doubt
    {
        get
        {
            var (text, line) = _written.Ambiguous!.Value;
            var cause = _written.DayFirst > 0
                ? "its other dates come in both orders"
                : "no date there has a day past the 12th";
            return $"{catalog.PlaceOf(line)}, column {Excerpt.Of(column.Column)}: day and month cannot be told apart "
                + $"in {Excerpt.Of(text)}, as {cause}. Set \"format\" to \"dayFirst\" or \"monthFirst\" on the "
                + "attribute in a table.json.";
        }
    }

    /// <summary>Why a column that looks like dates is not read as such, if one of its values is the cause.</summary>
    public string? Misfit => values.Kept
        .Where(kept => !DateTally.IsDateOrMissing(kept.Text))
        .MinBy(kept => (MissingMarkers.IsAny(kept.Text), kept.Line)) is { } odd
        ? $"{catalog.PlaceOf(odd.Line)}, column {Excerpt.Of(column.Column)}: it was not read as dates, as "
            + $"{Excerpt.Of(odd.Text)} is not a date in a known form. Write it as 2027-07-01T12:00:00Z or, to count "
            + "such fields as missing, set \"type\": \"date\" on the attribute in a table.json."
        : null;

    /// <summary>A tenth of the time that the catalog covers, from a month to a year.</summary>
    public double ScaleFor(DateFormat format)
    {
        var span = format.IsNumeric()
            ? Dates.FromNumber(_numbers.Max, format).First - Dates.FromNumber(_numbers.MinBesideZero, format).First
            : _written.Max - _written.Min;
        return span > 0 ? Math.Clamp(Math.Round(span / Dates.Day / 10), LeastScale, MostScale) : LeastScale;
    }

    /// <summary>
    /// An index is taken to hold what the catalog does, and only ISO dates become its own without a setting.
    /// </summary>
    public FieldType? FieldTypeFor(DateFormat format) => column.Hint.FieldType switch
    {
        FieldType.Date => format.IsNumeric() ? FieldType.Date : null,
        FieldType.Text => FieldType.Text,
        _ => format.IsNumeric() || _written.Iso == _written.Count ? null : FieldType.Text,
    };

    /// <param name="name">Null if the column is known to hold dates.</param>
    private DateFormat? NumberFormat(ColumnName? name)
    {
        var isTime = name?.IsTime != false || column.Hint.FieldType == FieldType.Date;
        var isWhole = _numbers.Fractions == 0;
        var areDigits = _written.Count + (isTime ? _numbers.Zeros : 0) == _numbers.Count && name?.IsMeasure != true;
        return _numbers switch
        {
            { Units.Count: > 0 } => null,
            { Min: 0, Max: 0 } => null,
            { MinBesideZero: >= 1900_00_00, Max: < 2100_00_00 } when areDigits => DateFormat.Yyyymmdd,
            { MinBesideZero: >= 1e11, Max: < 4.2e12 } when isTime && isWhole => DateFormat.Milliseconds,
            { MinBesideZero: >= 1e8, Max: < 4.2e9 } when isTime && (isWhole || name?.IsDay != false) =>
                DateFormat.Seconds,
            { Min: > 20_000, Max: < 80_000 } when name?.IsDay != false => DateFormat.Spreadsheet,
            _ => null,
        };
    }
}
