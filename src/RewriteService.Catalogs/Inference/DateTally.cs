using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// What the values of a column that read as months, days or instants have in common. Counts are of items.
/// </summary>
internal sealed partial class DateTally
{
    private const int ShortestDate = 6;

    public long Count { get; private set; }

    /// <summary>Dates that only the day first explains, such as 13/07/2027.</summary>
    public long DayFirst { get; private set; }

    public long MonthFirst { get; private set; }

    /// <summary>The first date such as 01/07/2027, which the two orders read differently.</summary>
    public (string Text, long Line)? Ambiguous { get; private set; }

    /// <summary>Dates that start as 2027-07-01 does.</summary>
    public long Iso { get; private set; }

    /// <summary>
    /// Three small numbers, which may be sizes or a version; or a month, which may be a season or an issue.
    /// </summary>
    public long Bare { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>The order that most of the telling dates have; null if none tells.</summary>
    public DateFormat? Order =>
        DayFirst == MonthFirst ? null : DayFirst > MonthFirst ? DateFormat.DayFirst : DateFormat.MonthFirst;

    public static bool IsDateOrMissing(string text) => MissingMarkers.Usual.Contains(text)
        || (DateText.Parse(text, DateFormat.DayFirst) ?? DateText.Parse(text, DateFormat.MonthFirst))
            is { IsWithinDay: true };

    public void Add(ReadOnlySpan<char> text, long count, long line)
    {
        if (text.Length < ShortestDate || IsDecimal(text))
        {
            return;
        }

        var dayFirst = DateText.Parse(text, DateFormat.DayFirst);
        var monthFirst = StartsWithSmallNumbers().IsMatch(text)
            ? DateText.Parse(text, DateFormat.MonthFirst)
            : dayFirst;
        if ((dayFirst ?? monthFirst) is not { First: var first } period)
        {
            return;
        }

        Count += count;
        Iso += text is [_, _, _, _, '-', _, _, '-', _, _, ..] ? count : 0;
        Bare += !period.IsWithinDay || (text.Length <= 8 && StartsWithSmallNumbers().IsMatch(text)) ? count : 0;
        DayFirst += monthFirst is null ? count : 0;
        MonthFirst += dayFirst is null ? count : 0;
        Min = Math.Min(Min, first);
        Max = Math.Max(Max, first);
        if (dayFirst != monthFirst && !(Ambiguous?.Line <= line) && DateText.Parse(text, DateFormat.Iso) is null)
        {
            Ambiguous = (text.ToString(), line);
        }
    }

    /// <summary>The 2027.10 of a column of prices is no month, and trying each would slow the reading.</summary>
    private static bool IsDecimal(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var mark
        && text[mark] is '.' or ',' && !text[(mark + 1)..].ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(@"^(\p{L}+,? )?[0-9]{1,2}[-/. ]+[0-9]", RegexOptions.ExplicitCapture)]
    private static partial Regex StartsWithSmallNumbers();
}
