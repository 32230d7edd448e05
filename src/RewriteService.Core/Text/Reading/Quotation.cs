using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Reading;

/// <summary>Tokens as they were typed, with the signs that belong to them: $500, 55", &lt;3, c++, LCD (LED).</summary>
internal static class Quotation
{
    private const string Currencies = "$€£¥₹₽₩₴₺₪";

    public static string Of(Sentence sentence, int start, int end)
    {
        var (before, words, after) =
            (sentence.GapBefore(start).Length, sentence.Span(start, end).Length, SignsAfter(sentence, start, end));
        var signs = sentence.IsNumber(start)
            ? before - sentence.GapBefore(start).TrimEnd("<>≤≥=" + Currencies).Length
            : 0;
        return sentence.Text.Substring(sentence[start].Start - signs, signs + words + after);
    }

    private static int SignsAfter(Sentence sentence, int start, int end)
    {
        var gap = sentence.GapBefore(end);
        if (sentence.IsLetters(end - 1))
        {
            var isOpen = sentence.Span(start, end).Count('(') > sentence.Span(start, end).Count(')');
            return gap is "+" && end < sentence.Count ? 0 : gap.Length - gap.TrimStart(isOpen ? "+#)" : "+#").Length;
        }

        var endsInSpacedSign = gap is [' ', var sign, ..] && Currencies.Contains(sign)
            && (gap.Length > 2 || end == sentence.Count);
        return endsInSpacedSign ? 2 : gap.Length - gap.TrimStart("+%\"'”“″’" + Currencies).Length;
    }
}
