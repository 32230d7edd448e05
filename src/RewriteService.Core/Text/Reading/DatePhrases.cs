using System.Text.RegularExpressions;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Finds "in July 2027", "before 2027-07-14" and "from 1 to 14 July 2027". A date needs its year, since an answer does
/// not depend on the day that it is asked, and a month needs a word before it, or it may be the name of a magazine.
/// </summary>
internal sealed partial class DatePhrases
{
    private const int MostWordsInDate = 5;

    private readonly string _text;
    private readonly TableAttribute[] _attributes;
    private readonly Match[] _words;

    private DatePhrases(string text, TableAttribute[] attributes)
    {
        _text = text;
        _attributes = attributes;
        _words = Word().Matches(text).ToArray();
    }

    /// <summary>Returns the conditions, one for an attribute at most, and takes their words out of the text.</summary>
    public static IReadOnlyList<TextMatch> TakeFrom(ref string text, Table table)
    {
        if (!Year().IsMatch(text) || table.Attributes.Where(IsDate).ToArray() is not [_, ..] attributes)
        {
            return [];
        }

        var phrases = new DatePhrases(text, attributes);
        List<TextMatch> matches = [];
        var rest = text.ToCharArray();
        var free = 0;
        for (var word = 0; word < phrases._words.Length; word = Math.Max(word + 1, free))
        {
            if (phrases.At(word, free) is var (start, end, attribute, condition) && !matches.Exists(one => one.Attribute == attribute.Name))
            {
                var letters = phrases.LettersOf(start, end);
                matches.Add(new TextMatch(text[letters], attribute.Name, condition));
                rest.AsSpan(letters).Fill(' ');
                free = end;
            }
        }

        text = new string(rest);
        return matches;

        static bool IsDate(TableAttribute attribute) => attribute.Definition.Type == AttributeType.Date;
    }

    /// <param name="free">The words before this one belong to another phrase.</param>
    private (int Start, int End, TableAttribute Attribute, Condition Condition)? At(int word, int free)
    {
        if (DateAt(word) is not var (period, end))
        {
            return null;
        }

        var start = word;
        var isDay = period.Last - period.First < Dates.Day;
        var isRange = false;
        if (Is(end, "to", "and", "until", "till", "through", "-", "–") && DateAt(end + 1) is var (last, after) && last.Last >= period.First)
        {
            isRange = !Is(end, "and") || Is(start - 1, "between");
            period = isRange ? period with { Last = last.Last } : period;
            end = isRange ? after : end;
        }
        else if (isDay && word - 2 >= free && Is(word - 1, "to", "and", "until", "-", "–") && FirstDay(word) is { } first && first <= period.First)
        {
            isRange = true;
            period = period with { First = first };
            start -= 2;
        }

        var bounded = start > free ? ConditionAfter(_words[start - 1].Value.ToLowerInvariant(), period, isRange) : null;
        start -= bounded is null ? 0 : 1;
        if ((bounded is null && !isDay && !isRange) || Is(start - 1, "not", "except"))
        {
            return null;
        }

        var named = start > free ? Array.FindAll(_attributes, attribute => IsNamedBy(attribute, _words[start - 1].Value)) : [];
        return (named is [] ? _attributes : named) is [var only]
            ? (start - named.Length, end, only, bounded ?? Between(period.First, period.Last))
            : null;
    }

    private static Condition? ConditionAfter(string word, Period period, bool isRange) => word switch
    {
        "in" or "on" or "during" or "between" => Between(period.First, period.Last),
        "from" or "since" => Between(period.First, isRange ? period.Last : null),
        "until" or "till" or "by" => Between(null, period.Last),
        "after" => Between(period.Last + 1, null),
        "before" => Between(null, period.First - 1),
        _ => null,
    };

    private static Condition Between(double? min, double? max) => Condition.Between(
        min is { } first ? Dates.ToIso(first) : (Scalar?)null, max is { } last ? Dates.ToIsoEnd(last) : (Scalar?)null);

    private static bool IsNamedBy(TableAttribute attribute, string word) =>
        attribute.Name.Split('_', ' ', '.').Any(part => part.Length > 2 && Names.Same(part, word));

    /// <summary>The longest date that starts at a word, and the word after it.</summary>
    private (Period Period, int End)? DateAt(int start)
    {
        for (var end = Math.Min(_words.Length, start + MostWordsInDate); end > start; end--)
        {
            var text = _text.AsSpan(LettersOf(start, end));
            if (DateShape().IsMatch(text) && DateText.Parse(text, _attributes[0].Definition.DateFormat) is { } period)
            {
                return (period, end);
            }
        }

        return null;
    }

    /// <summary>The 1 of "1 to 14 July 2027", given where the 14 is.</summary>
    private double? FirstDay(int word)
    {
        var text = word + 2 < _words.Length ? $"{_words[word - 2].Value} {_text[LettersOf(word + 1, word + 3)]}" : "";
        return DateText.Parse(text, DateFormat.Iso) is var (first, last) && last - first < Dates.Day ? first : null;
    }

    private bool Is(int word, params ReadOnlySpan<string> choices) =>
        (uint)word < _words.Length && choices.Contains(_words[word].Value, Names.Comparer);

    private Range LettersOf(int start, int end) => _words[start].Index..(_words[end - 1].Index + _words[end - 1].Length);

    [GeneratedRegex(@"[^\s,;!?()]*[^\s,;!?().]")]
    private static partial Regex Word();

    [GeneratedRegex("[12][0-9]{3}")]
    private static partial Regex Year();

    /// <summary>Digits alone are a date only with two marks between them: "10-2000" is more likely a range of prices.</summary>
    [GeneratedRegex(
        @"^([0-9]{4}([-/.][0-9]{1,2}){2}|([0-9]{1,2}[-/.]){2}[0-9]{4}|([0-9]{1,2}\p{L}{0,2}\W+(of )?)?\p{L}{3,}\W+([0-9]{1,2}\p{L}{0,2}\W+)?[0-9]{4})$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex DateShape();
}
