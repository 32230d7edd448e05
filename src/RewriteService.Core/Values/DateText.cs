using System.Globalization;
using System.Text.RegularExpressions;

namespace RewriteService.Core.Values;

/// <summary>
/// Reads a date as people and programs write it. The framework's parsers either want the exact pattern, or guess: they
/// fill in this year, swap day and month in silence, and do not tell a day from its first instant.
/// </summary>
internal static partial class DateText
{
    private const int MaxLength = 100;
    private const double Minute = 60_000;

    /// <summary>A year of two digits is from here to 99 years on, as POSIX has it.</summary>
    private const int FirstShortYear = 1969;

    private static readonly Dictionary<string, int> Months = MonthsByName(
        "january february march april may june july august september october november december",
        "januar februar märz april mai juni juli august september oktober november dezember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "января февраля марта апреля мая июня июля августа сентября октября ноября декабря");

    private static readonly HashSet<string> Fillers = new(
        ("mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday "
            + "st nd rd th of at de uhr г 年 月 日 년 월 일").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, int> ZoneHours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["EST"] = -5,
        ["EDT"] = -4,
        ["CST"] = -6,
        ["CDT"] = -5,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["BST"] = 1,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["MSK"] = 3,
        ["JST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
    };

    /// <summary>Null if it is no date, or if <paramref name="format"/> does not settle its day and month.</summary>
    public static Period? Parse(ReadOnlySpan<char> text, DateFormat format)
    {
        text = Names.Narrow(text).Trim();
        if (text.Length is < 4 or > MaxLength)
        {
            return null;
        }

        if (text.StartsWith("/Date(") && OldJsonDate().Match(text.ToString()) is { Success: true } old)
        {
            return InstantAt(double.Parse(old.Groups[1].ValueSpan, CultureInfo.InvariantCulture));
        }

        if (!text.Contains(':') && !CompactInstant().IsMatch(text))
        {
            return ParseDay(text, format);
        }

        var whole = CompactInstant().Replace(text.ToString(), "$1-$2-$3T$4:$5:$6");
        var clock = Clock().Match(whole);
        var rest = whole.Remove(clock.Index, clock.Length).Insert(clock.Index, " ");
        if (!clock.Success || TimeOf(clock) is not { } time || ParseDay(rest, format) is not { } day)
        {
            return null;
        }

        return day.IsWithinDay ? InstantAt(day.First + time) : null;
    }

    /// <summary>Whether it is one date with the day first, and another with the month first.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> text) =>
        Parse(text, DateFormat.DayFirst) is { } one && Parse(text, DateFormat.MonthFirst) is { } other && one != other;

    private static Period? InstantAt(double time) => Dates.IsInCalendar(time) ? new Period(time, time) : null;

    private static Period? ParseDay(ReadOnlySpan<char> text, DateFormat format)
    {
        Span<Part> parts = stackalloc Part[3];
        var count = Split(text, parts);
        return parts[..count] switch
        {
            [{ Digits: 8 } all] => Dates.DayOf(all.Value / 10_000, all.Value / 100 % 100, all.Value % 100),
            [{ Digits: 4 } year] when text.Length == 4 => Spanning(year.Value, 1, 12),
            [{ Digits: 4 } year, { Digits: 0 or 2 } month] => Spanning(year.Value, month.Value, month.Value),
            [{ Digits: <= 2 } month, { Digits: 4 } year] => Spanning(year.Value, month.Value, month.Value),
            [{ Digits: 4 } year, { Digits: <= 2 } month, { IsShort: true } day] => DayOf(year, month, day),
            [{ IsName: true } month, { IsShort: true } day, { IsYear: true } year] => DayOf(year, month, day),
            [{ IsShort: true } day, { IsName: true } month, { IsYear: true } year] => DayOf(year, month, day),
            [{ IsShort: true } first, { IsShort: true } second, { IsYear: true } year] => format switch
            {
                DateFormat.DayFirst => DayOf(year, second, first),
                DateFormat.MonthFirst => DayOf(year, first, second),

                // Nobody who puts the month first writes dots.
                _ when first.Value > 12 || first.Value == second.Value || text.Contains('.') =>
                    DayOf(year, second, first),
                _ => second.Value > 12 ? DayOf(year, first, second) : null,
            },
            _ => null,
        };
    }

    /// <summary>
    /// Finds the numbers and the month's name. Returns how many there are, or 0 if there is anything else.
    /// </summary>
    private static int Split(ReadOnlySpan<char> text, Span<Part> parts)
    {
        var count = 0;
        while (!text.IsEmpty)
        {
            var run = text[..LengthOfRun(text)];
            text = text[run.Length..];
            if (run is " " or "\u00A0" or "-" or "/" or "." or ","
                || Fillers.GetAlternateLookup<ReadOnlySpan<char>>().Contains(run))
            {
                continue;
            }

            if (count == parts.Length || PartOf(run) is not { } part)
            {
                return 0;
            }

            parts[count] = part;
            count++;
        }

        return count;
    }

    private static int LengthOfRun(ReadOnlySpan<char> text)
    {
        Func<char, bool> belongs = char.IsAsciiDigit(text[0]) ? char.IsAsciiDigit : char.IsLetter;
        var length = 0;
        while (length < text.Length && belongs(text[length]))
        {
            length++;
        }

        return Math.Max(1, length);
    }

    private static Part? PartOf(ReadOnlySpan<char> run)
    {
        if (run.Length <= 8 && int.TryParse(run, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return new Part(number, run.Length);
        }

        return Months.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(run, out var month)
            ? new Part(month, 0)
            : null;
    }

    private static Period? DayOf(Part year, Part month, Part day) => Dates.DayOf(
        year.Digits == 2 ? FirstShortYear + (year.Value + 2000 - FirstShortYear) % 100 : year.Value,
        month.Value,
        day.Value);

    private static Period? Spanning(int year, int firstMonth, int lastMonth) =>
        Dates.DayOf(year, firstMonth, 1) is { } first
            ? first with { Last = Dates.DayOf(year, lastMonth, DateTime.DaysInMonth(year, lastMonth))!.Value.Last }
            : null;

    /// <summary>Milliseconds from the date's midnight in UTC; null if there is no such time.</summary>
    private static double? TimeOf(Match clock)
    {
        var hour = Number("hour");
        if (clock.Groups["half"] is { Success: true } half)
        {
            hour = hour > 12 ? int.MaxValue : hour % 12 + (half.ValueSpan is "p" or "P" ? 12 : 0);
        }

        if (hour > 23 || Number("minute") > 59 || Number("second") > 59 || Number("hours") > 14
            || Number("minutes") > 59)
        {
            return null;
        }

        var offset = (Number("hours") * 60 + Number("minutes")) * (clock.Groups["sign"].ValueSpan is "-" ? -1 : 1)
            + ZoneHours.GetValueOrDefault(clock.Groups["zone"].Value) * 60;
        var milliseconds = int.Parse(clock.Groups["fraction"].Value.PadRight(3, '0'), CultureInfo.InvariantCulture);
        return (hour * 60 + Number("minute") - offset) * Minute + Number("second") * 1000 + milliseconds;

        int Number(string name) =>
            clock.Groups[name] is { Success: true } digits
                ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture)
                : 0;
    }

    /// <summary>Each name whole, and cut to three or four letters where that leaves no doubt.</summary>
    private static Dictionary<string, int> MonthsByName(params string[] languages) => languages
        .SelectMany(names => names.Split(' ').Index())
        .SelectMany(month =>
            new[] { 3, 4, int.MaxValue }.Select(length => (Name: string.Concat(month.Item.Take(length)), month.Index)))
            .Distinct()
            .GroupBy(month => month.Name)
            .Where(months => months.Count() == 1)
            .ToDictionary(months => months.Key, months => months.First().Index + 1, StringComparer.OrdinalIgnoreCase);

    /// <summary>As Microsoft's and SAP's services write JSON. The offset says only where it was written.</summary>
    [GeneratedRegex(@"^/Date\((-?[0-9]{1,15})(?:[+-][0-9]{4})?\)/$")]
    private static partial Regex OldJsonDate();

    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})T([0-9]{2})([0-9]{2})([0-9]{2})")]
    private static partial Regex CompactInstant();

    [GeneratedRegex(
        """
        (T|\b) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}) ([.,] (?<fraction>[0-9]{1,3}) [0-9]*)?)?
        (\s? (?<half>[ap]) \.?m\b\.?)?
        (\s? (Z|UTC|GMT|(?<zone>[ECMP][SD]T|[CE]ES?T|[BJ]ST|MSK|AE[SD]T)\b))?
        (\s? (?<sign>[+-]) (?<hours>[0-9]{1,2}?) (:? (?<minutes>[0-9]{2}))? (?![0-9]) (\s[A-Z]{3,4}$)?)?
        (\s? (\([^()]*\) | \[[^\[\]]*\]))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant)]
    private static partial Regex Clock();

    /// <param name="Digits">0 for a month's name.</param>
    private readonly record struct Part(int Value, int Digits)
    {
        public bool IsName => Digits == 0;

        public bool IsShort => Digits is 1 or 2;

        public bool IsYear => Digits is 2 or 4;
    }
}
