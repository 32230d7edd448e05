using System.Globalization;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>Reads one number with the currency before it or the unit after it. It knows no table.</summary>
internal static class NumberSyntax
{
    private static readonly WordSet Thousands = new("k");

    /// <summary>The quantity at a token and the token after it; null if there is none.</summary>
    /// <param name="isBudget">Whether "2k" is 2,000 even with no currency.</param>
    public static (Quantity Quantity, int End)? At(Sentence sentence, int start, bool isBudget)
    {
        var index = sentence.IsLetters(start) ? start + 1 : start;
        if (!sentence.IsNumber(index))
        {
            return null;
        }

        var currency = index > start ? CurrencyCode(sentence, start) : SignBefore(sentence, index);
        if ((index > start && currency is null) || IsInRatio(sentence, index, index + 1)
            || !Quantity.TryParse(sentence.Span(index), null, out var number))
        {
            return null;
        }

        var amount = sentence.GapBefore(index) is "-" or "−" ? (index == 0 ? -number.Amount : number.Amount)
            : sentence.GapBefore(index) is [.., ' ', '-' or '−'] ? -number.Amount
            : number.Amount;
        var end = index + 1;
        if (!sentence.IsBoundary(end) && Thousands.Contains(sentence, end)
            && (isBudget || currency is not null || IsSpelledUnit(sentence, end + 1)))
        {
            (amount, end) = (Math.Round(amount * 1000, 6), end + 1);
        }

        var (unit, unitEnd) = UnitAt(sentence, end);
        return currency is not null && unit is not { IsCurrency: true }
            ? (new Quantity(amount, currency), end)
            : (new Quantity(amount, unit), unitEnd);
    }

    /// <summary>Whether a number has a unit, other than an "in" that may be the preposition.</summary>
    public static bool HasUnit(Sentence sentence, int number) => SignBefore(sentence, number) is not null
        || (UnitAt(sentence, number + 1) is (not null, var end)
            && (end == number + 1 || !Grammar.Filler.Contains(sentence, number + 1)));

    /// <summary>
    /// Whether the word ends with this number or with its unit, as "lg55in" does and "ua55au8000" does not.
    /// </summary>
    public static bool EndsWord(Sentence sentence, int number) => sentence.IsBoundary(UnitAt(sentence, number + 1).End);

    /// <summary>Whether tokens are a piece of something like 16:9 or 1/2.</summary>
    public static bool IsInRatio(Sentence sentence, int start, int end) =>
        SplitsRatio(sentence, start) || SplitsRatio(sentence, end);

    public static bool IsCurrencySign(char character) =>
        char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;

    /// <summary>The "miles" of "30k miles", but not the "in" or the "w" that may follow "4k".</summary>
    private static bool IsSpelledUnit(Sentence sentence, int index) =>
        sentence.IsLetters(index) && sentence[index].Length > 1 && !Grammar.Filler.Contains(sentence, index)
        && UnitAt(sentence, index).Unit is not null;

    private static bool SplitsRatio(Sentence sentence, int index) =>
        sentence.IsNumber(index - 1) && sentence.IsNumber(index) && sentence.GapBefore(index) is ":" or "/";

    /// <summary>"USD 500", "A$500".</summary>
    private static Unit? CurrencyCode(Sentence sentence, int index) =>
        Unit.Find(sentence.Text.AsSpan(sentence[index].Start..sentence[index + 1].Start))
            is { IsCurrency: true } currency
        && !(Grammar.Filler.Contains(sentence, index) && sentence.GapBefore(index + 1).IsWhiteSpace())
            ? currency
            : null;

    private static Unit? SignBefore(Sentence sentence, int number)
    {
        var gap = sentence.GapBefore(number);
        var belongsToPrevious = sentence.IsNumber(number - 1) && gap.EndsWith(' ') && gap.Trim().Length == 1;
        return gap.TrimEnd() is [.., var sign] && IsCurrencySign(sign) && !belongsToPrevious ? Unit.Find([sign]) : null;
    }

    private static (Unit? Unit, int End) UnitAt(Sentence sentence, int index)
    {
        var gap = sentence.GapBefore(index);

        // The plus of "70+ inch" stands between the number and its unit.
        var marks = gap is "+ " && sentence.IsLetters(index) && sentence[index].Length > 1 ? [] : gap.TrimStart();
        if (marks is [var mark, ..] && mark != '-')
        {
            var belongsToNext = marks.Length == 1 && IsCurrencySign(mark) && sentence.IsNumber(index);
            var unit = marks.StartsWith("''") || marks.StartsWith("’’") ? Unit.Find("in")
                : belongsToNext ? null : Unit.Find([mark]);

            // 55" inch
            var isRepeated = unit is not null && sentence.IsLetters(index) && sentence[index].Length > 2
                && Unit.Find(sentence.Span(index)) == unit;
            return (unit, isRepeated ? index + 1 : index);
        }

        // The letter of "55 w/ remote" or "2 v-necks" begins something else.
        var isInitial = gap.Length > 0 && sentence.IsLetters(index) && sentence[index].Length == 1
            && sentence.GapBefore(index + 1) is ['/' or '-' or '$', ..];
        for (var end = index + 2; end > index && !isInitial && (marks.IsEmpty || gap is "-"); end--)
        {
            if (sentence.IsLetters(index) && end <= sentence.Count && sentence.IsBoundary(end)
                && Unit.Find(SpellingOf(sentence, index, end)) is { } unit)
            {
                return (unit, end);
            }
        }

        return (null, index);
    }

    /// <summary>The power of "m²" is no token.</summary>
    private static ReadOnlySpan<char> SpellingOf(Sentence sentence, int start, int end)
    {
        var power = sentence.GapBefore(end).StartsWith('²') ? 1 : 0;
        return sentence.Text.AsSpan(sentence[start].Start..(sentence[end - 1].End + power));
    }
}
