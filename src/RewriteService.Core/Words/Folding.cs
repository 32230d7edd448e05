using System.Text;

namespace RewriteService.Core.Words;

/// <summary>Gives one spelling to words that differ in letter case, accents, width or apostrophes.</summary>
internal static class Folding
{
    public static string Fold(ReadOnlySpan<char> word)
    {
        if (!word.ContainsAnyExceptInRange('a', 'z'))
        {
            return word.ToString();
        }

        var isPlain = Ascii.IsValid(word) || word.ContainsAnyInRange('\uD800', '\uDFFF');
        var text = isPlain ? word : word.ToString().Normalize(NormalizationForm.FormKD);
        var groupsThousands = text is [not '0', .., ',', _, _, _];
        if (text is [_, .., '\'' or '’', 's' or 'S'])
        {
            text = text[..^2];
        }

        StringBuilder folded = new(text.Length);
        foreach (var character in text)
        {
            if (character != ',' || !groupsThousands)
            {
                Append(folded, char.ToLowerInvariant(character));
            }
        }

        return isPlain ? folded.ToString() : folded.ToString().Normalize(NormalizationForm.FormC);
    }

    private static void Append(StringBuilder folded, char lower)
    {
        var isShortI = lower == '\u0306' && folded.Length > 0 && folded[^1] == 'и';
        _ = lower switch
        {
            '\'' or '’' or (>= '\u0300' and <= '\u036F') when !isShortI => folded,
            ',' => folded.Append('.'),
            'ß' => folded.Append("ss"),
            'æ' => folded.Append("ae"),
            'œ' => folded.Append("oe"),
            'ø' => folded.Append('o'),
            'ł' => folded.Append('l'),
            'đ' or 'ð' => folded.Append('d'),
            'ı' => folded.Append('i'),
            'ς' => folded.Append('σ'),
            _ => folded.Append(lower),
        };
    }
}
