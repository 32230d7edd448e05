using System.Globalization;

namespace RewriteService.Core.Values;

/// <summary>How a catalog writes its dates. Snapshots store the numbers.</summary>
internal enum DateFormat
{
    /// <summary>Any text that reads in one way only: year first, or with the month's name.</summary>
    Iso,
    DayFirst,
    MonthFirst,
    Seconds,
    Milliseconds,
    Yyyymmdd,

    /// <summary>Days since the end of 1899.</summary>
    Spreadsheet,
}

/// <summary>The first and the last millisecond of what a date names: an instant, a day, a month or a year.</summary>
internal readonly record struct Period(double First, double Last)
{
    public bool IsWithinDay => Last - First < Dates.Day;
}

/// <summary>
/// Dates and times are Unix milliseconds, in UTC. This turns them into text and into a catalog's own numbers.
/// </summary>
internal static class Dates
{
    public const double Day = 86_400_000;

    private const double Second = 1000;
    private const double SpreadsheetDayOfEpoch = 25_569;
    private static readonly double Earliest = Of(DateTime.MinValue);
    private static readonly double Latest = Of(DateTime.MaxValue.Date) + Day - 1;

    public static bool IsNumeric(this DateFormat format) => format >= DateFormat.Seconds;

    public static double Of(DateTime utc) => Math.Floor((utc - DateTime.UnixEpoch).TotalMilliseconds);

    public static bool IsInCalendar(double time) => time >= Earliest && time <= Latest;

    public static int YearOf(double time) => ToDateTime(time).Year;

    public static double StartOfDay(double time) => Math.Floor(time / Day) * Day;

    public static double EndOfDay(double time) => StartOfDay(time) + Day - 1;

    /// <summary>The first midnight that is not before a time.</summary>
    public static double NextMidnight(double time) => Math.Ceiling(time / Day) * Day;

    public static Period DayOf(double time) => new(StartOfDay(time), EndOfDay(time));

    /// <summary>Null if there is no such day.</summary>
    public static Period? DayOf(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? DayOf(Of(new DateTime(year, month, day)))
            : null;

    /// <summary>The date alone at midnight, and otherwise the instant.</summary>
    public static string ToIso(double time) => time == StartOfDay(time) ? Write(time, "yyyy-MM-dd") : ToInstant(time);

    /// <summary>For the end of a range, where a date alone stands for the day's last millisecond.</summary>
    public static string ToIsoEnd(double time) => time == EndOfDay(time) ? Write(time, "yyyy-MM-dd") : ToInstant(time);

    public static string ToInstant(double time) => Write(time, "yyyy-MM-dd'T'HH:mm:ss.FFF'Z'");

    /// <summary>
    /// What a catalog's number stands for. The order of numbers is kept, even of those that are no date.
    /// </summary>
    public static Period FromNumber(double number, DateFormat format)
    {
        if (format == DateFormat.Yyyymmdd)
        {
            return FromDigits(number);
        }

        var time = format switch
        {
            DateFormat.Seconds => Math.Floor(number * Second),
            DateFormat.Spreadsheet => Math.Round((number - SpreadsheetDayOfEpoch) * Day),
            _ => Math.Floor(number),
        };
        return new Period(time, time);
    }

    /// <summary>The least and the greatest of a catalog's numbers that lie in a span. An open end stays open.</summary>
    public static (double Min, double Max) ToNumbers(double min, double max, DateFormat format) => format switch
    {
        DateFormat.Seconds => (Math.Ceiling(min / Second), Math.Floor(max / Second)),
        DateFormat.Yyyymmdd => (ToDigits(NextMidnight(min)), ToDigits(max)),
        DateFormat.Spreadsheet => (min / Day + SpreadsheetDayOfEpoch, max / Day + SpreadsheetDayOfEpoch),
        _ => (min, max),
    };

    /// <summary>20270399 is no day, but it is a fair bound: it lies after the last midnight of March.</summary>
    private static Period FromDigits(double number)
    {
        var digits = (int)Math.Clamp(number, 1_01_01, 9999_12_31);
        var year = digits / 10_000;
        var month = digits / 100 % 100;
        var day = digits % 100;
        if (digits == number && DayOf(year, month, day) is { } exact)
        {
            return exact;
        }

        var between = month switch
        {
            0 => DayOf(year, 1, 1)!.Value.First - 1,
            > 12 => DayOf(year, 12, 31)!.Value.Last,
            _ => DayOf(year, month, 1)!.Value.First + Math.Min(day, DateTime.DaysInMonth(year, month)) * Day - 1,
        };
        return new Period(between, between);
    }

    private static double ToDigits(double time)
    {
        if (double.IsInfinity(time))
        {
            return time;
        }

        var date = ToDateTime(time);
        return date.Year * 10_000 + date.Month * 100 + date.Day;
    }

    private static DateTime ToDateTime(double time) =>
        DateTime.UnixEpoch.AddTicks((long)Math.Clamp(time, Earliest, Latest) * TimeSpan.TicksPerMillisecond);

    private static string Write(double time, string pattern) =>
        ToDateTime(time).ToString(pattern, CultureInfo.InvariantCulture);
}
