using System.Text.RegularExpressions;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Words such as "in July 2027", "before 2027-07-14" or "July 1-14, 2027". A date needs its year, since an answer does
/// not depend on the day that it is asked.
/// </summary>
internal sealed partial class DatePhrase(Match match)
{
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
        | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private const string Month = """
        (jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?
            |dec(ember)?)\b\.?
        """;

    private const string Day = @"[0-9]{1,2}(st|nd|rd|th|\.)?";
    private const string Year = "[12][0-9]{3}";
    private const string DayOfYear = $@"({Day}\ (of\ )?{Month} | {Month}\ {Day})";

    /// <summary>Digits alone need two marks, unless the year is first: "10-2000" is a range of prices.</summary>
    private const string Date = $$"""
        (({{DayOfYear}}|{{Month}}),?\ {{Year}} | {{Year}}([-/.][0-9]{1,2}){2} | ([0-9]{1,2}[-/.]){2}{{Year}}
            | {{Year}}-[01][0-9])
        """;

    private const string To = @"(\ ?[-–]\ ? | \ (to|until|till|through|(?<or>or)|(?(between)and|(?!)))\ )";

    private readonly string _lead = match.Groups["lead"].Value.ToLowerInvariant();
    private readonly string _first = match.Groups["first"].Value;
    private readonly string _last = match.Groups["last"].Value;

    public Range Letters => match.Index..(match.Index + match.Length);

    /// <summary>The date as typed, or the later of two.</summary>
    public string LastDate => _last;

    /// <summary>Whether it may as well be a model's year, or the issue of a magazine.</summary>
    public bool IsDoubtful => IsYear || (_lead is "" && _first is "" && !HasDay().IsMatch(_last));

    public bool IsYear => _last.Length == 4;

    public static bool MayBeIn(string text) => AnyYear().IsMatch(text);

    public static IEnumerable<DatePhrase> In(string text) => Phrase().Matches(text).Select(one => new DatePhrase(one));

    /// <summary>Null if there is no such date, or no condition says what the words do.</summary>
    public Condition? ToCondition(DateFormat format)
    {
        var lastDate = BareDay().IsMatch(_last) ? $"{AnyMonth().Match(_first).Value} {_last}" : _last;
        if (DateText.Parse(lastDate, format) is not { } last)
        {
            return null;
        }

        var firstDate = _first is "" ? lastDate : Completed(_first, lastDate, last);
        if (DateText.Parse(firstDate, format) is not { } first)
        {
            return null;
        }

        var isChoice = match.Groups["or"].Success;
        Scalar[] dates = [.. new[] { firstDate, lastDate }.Distinct()];
        return (IsNegated: match.Groups["not"].Success, _lead) switch
        {
            (false, "" or "in" or "on" or "during") when isChoice => Condition.AnyOf(dates),
            (true, "" or "in" or "on" or "during") when isChoice || _first is "" => Condition.NoneOf(dates),
            _ when isChoice || first.First > last.First => null,
            (false, "from" or "since") when _first is "" => Between(first.First, null),
            (false, "" or "in" or "on" or "during" or "between" or "from") => Between(first.First, last.Last),
            (false, "until" or "till" or "by") or (true, "after") => Between(null, last.Last),
            (true, "before" or "until" or "till") => Between(first.First, null),
            (false, "after") => Between(last.Last + 1, null),
            (false, "before") => Between(null, first.First - 1),
            _ => null,
        };
    }

    private static Condition Between(double? min, double? max) => Condition.Between(
        min is { } first ? Dates.ToIso(first) : (Scalar?)null, max is { } last ? Dates.ToIsoEnd(last) : (Scalar?)null);

    /// <summary>The first of two dates takes what it lacks from the second: "28 Dec to 3 Jan 2028".</summary>
    private static string Completed(string first, string lastDate, Period last)
    {
        if (AnyYear().IsMatch(first))
        {
            return first;
        }

        var year = Dates.YearOf(last.First);
        if (!AnyMonth().IsMatch(first))
        {
            var month = AnyMonth().Match(lastDate);
            return month.Success && HasDay().IsMatch(lastDate) ? $"{first} {month.Value} {year}" : "";
        }

        return $"{first} {(DateText.Parse($"{first} {year}", DateFormat.Iso)?.First > last.Last ? year - 1 : year)}";
    }

    [GeneratedRegex(
        $$"""
        (?<![\w$€£.,/-]) (?<not>(not|except)\ )?
        ((?<lead>in|on|during|(?<between>between)|from|since|until|till|by|after|before)\ (the\ )?)?
        (  (?<first>{{Date}}|{{DayOfYear}}|{{Month}}|{{Day}}) {{To}} (?<last>{{Date}})
         | (?<first>{{Month}}\ {{Day}}) {{To}} (?<last>{{Day}},?\ {{Year}})
         | (?<last>{{Date}})
         | (?<=\b(in|during|since|after|before)\ ) (?<last>{{Year}}))
        (?![\w$€£] | [-/.,][0-9])
        """,
        Options)]
    private static partial Regex Phrase();

    [GeneratedRegex(Year)]
    private static partial Regex AnyYear();

    [GeneratedRegex(Month, Options)]
    private static partial Regex AnyMonth();

    [GeneratedRegex($@"^{Day},?\ {Year}$", Options)]
    private static partial Regex BareDay();

    /// <summary>Three numbers, or a short one beside a month's name.</summary>
    [GeneratedRegex($@"{DayOfYear}\b | ([0-9]+[-/.]){{2}}", Options)]
    private static partial Regex HasDay();
}
