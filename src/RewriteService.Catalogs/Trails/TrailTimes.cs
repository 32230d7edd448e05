using System.Globalization;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Trails;

/// <summary>
/// Reads the times of one file as numbers that sort: Unix seconds, or whatever else the file counts in.
/// </summary>
internal sealed partial class TrailTimes(RowSource source, RowReader rows, ReadContext context, params string[] names)
{
    // A time of day alone must not take today's date, or two builds could differ.
    private const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault
        | DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    /// <summary>As seconds, this would be the year 5138, so a larger number counts in a finer unit.</summary>
    private const double MaxSeconds = 1e11;

    private bool? _dayFirst;

    public NamedColumn Column { get; } = new(rows, names);

    /// <summary>The current row's time, if it has one.</summary>
    public double? Read()
    {
        var field = Column.Field;
        var text = Blank.OrText(field);
        if (text.IsEmpty)
        {
            return null;
        }

        var isLocalDate = LocalDate().IsMatch(text);
        return (isLocalDate ? Seconds(YearFirst(text.ToString())) : Number(field) ?? Seconds(text))
            ?? throw Column.Fault(
                $"{Excerpt.Of(text)} is not a time. Write it as 2025-03-31T14:05:00Z, or as a number.");
    }

    [GeneratedRegex(
        @"^(?<first>[0-9]{1,2})(?<mark>[./-])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(?![0-9]),?")]
    private static partial Regex LocalDate();

    private static int Part(Match date, string name) =>
        int.Parse(date.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    private static double? Seconds(ReadOnlySpan<char> text) =>
        DateTime.TryParse(text.EndsWith(" UTC") ? text[..^4] : text, CultureInfo.InvariantCulture, Styles, out var time)
            ? (time - DateTime.UnixEpoch).TotalSeconds
            : DateText.Parse(text, DateFormat.Iso)?.First / 1000;

    private static double InSeconds(double time) => time < MaxSeconds ? time : InSeconds(time / 1000);

    private double? Number(Field field)
    {
        var (usual, other) = rows.Delimiter == ';' && field.Kind != FieldKind.Number
            ? (DecimalMark.Comma, DecimalMark.Point)
            : (DecimalMark.Point, DecimalMark.Comma);
        return !field.Text.Contains(':')
            && (Quantity.TryParse(field.Text, usual, null, out var number)
                || Quantity.TryParse(field.Text, other, null, out number))
            ? InSeconds(number.Amount)
            : null;
    }

    private string YearFirst(string text)
    {
        var date = LocalDate().Match(text);
        var (first, second, year) = (Part(date, "first"), Part(date, "second"), Part(date, "year"));
        var (month, day) = (_dayFirst ??= IsDayFirst()) ? (second, first) : (first, second);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(year < 100 ? 2000 + year : year)}-{month:00}-{day:00}{text[date.Length..]}");
    }

    /// <summary>
    /// The first date past the 12th settles it. Without one, no visit runs from one month into the next, and within a
    /// month both readings sort alike.
    /// </summary>
    private bool IsDayFirst()
    {
        using var all = source.Open(ReadContext.Silent with { Cancellation = context.Cancellation });
        var time = new NamedColumn(all, names);
        while (all.Read())
        {
            var date = LocalDate().Match(time.Field.ToString());
            if (date.Success && Math.Max(Part(date, "first"), Part(date, "second")) > 12)
            {
                return Part(date, "first") > 12;
            }
        }

        return true;
    }
}
