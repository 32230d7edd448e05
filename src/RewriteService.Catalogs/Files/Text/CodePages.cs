using System.Text;

namespace RewriteService.Catalogs.Files.Text;

/// <summary>
/// Guesses which legacy code page some words are in, by how much of them reads as ordinary letters of its languages.
/// UTF.Unknown 2.8 is made for running text: it takes rows of "빨간 셔츠" for Big5, and "Żółty łabędź" for ISO 8859-2.
/// </summary>
internal static class CodePages
{
    private const string Signs = "€£°®™©’‘“”–—…×²³µ½¼¾«»\u00A0";

    // The first wins a tie. Korean comes before Chinese because its common characters are a part of the same byte
    // range.
    private static readonly (int CodePage, Func<Encoding, string, int, int> Score)[] Candidates =
    [
        (1252, Latin("àáâãäåæçèéêëíîïñòóôõöøùúûüßœ")),
        (1250, Latin("áäăąâčćçďéěęíîłľńňóöőřšśşťţúůüűýžźż")),
        (1254, Latin("çğıİöşü")),
        (1251, Alphabet('\u0400', '\u0491')),
        (949, DoubleByte((lead, trail) => lead is >= 0xB0 and <= 0xC8 && trail >= 0xA1)),
        (936, DoubleByte((lead, trail) => lead is (>= 0xB0 and <= 0xD7) or 0xA1 or 0xA3 or 0xA8 && trail >= 0xA1)),
        (932, DoubleByte((lead, _) => lead is (>= 0x81 and <= 0x83) or (>= 0x88 and <= 0x98))),
        (950, DoubleByte((lead, _) => lead is >= 0xA4 and <= 0xC6)),
        (10000, Latin("àáâãäåçèéêíñóôöøúüß")),
        (850, Latin("àáâãäåçèéêíñóôöøúüß")),
    ];

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static Encoding Guess(byte[] words) => Candidates
        .Select(candidate =>
        {
            var encoding =
                Encoding.GetEncoding(
                    candidate.CodePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
            var text = $" {encoding.GetString(words)} ";
            var score = Enumerable.Range(0, text.Length)
                .Sum(i => char.IsAscii(text[i]) ? 0 : text[i] == '\uFFFD' ? -4 : candidate.Score(encoding, text, i));
            return (Encoding: encoding, Score: score);
        })
        .MaxBy(guess => guess.Score).Encoding;

    /// <summary>Accented letters stand among plain ones, and signs at the edge of a word.</summary>
    private static Func<Encoding, string, int, int> Latin(string letters) => (_, text, i) =>
    {
        var (before, letter, after) = (text[i - 1], text[i], text[i + 1]);
        var fits = Signs.Contains(letter)
            ? letter is '’' or '\u00A0' or '–' or '—' or '×' || !(char.IsLetter(before) && char.IsLetter(after))
            : letters.Contains(char.ToLowerInvariant(letter))
                && !(char.IsUpper(letter) && char.IsLetter(before) && (char.IsLower(before) || char.IsLower(after)));
        return fits && (char.IsAscii(before) || char.IsAscii(after)) ? 1 : 0;
    };

    /// <summary>Words of another alphabet have no Latin letter in them, and no capital after a small letter.</summary>
    private static Func<Encoding, string, int, int> Alphabet(char first, char last) => (_, text, i) =>
        Signs.Contains(text[i])
        || (char.IsBetween(text[i], first, last)
            && !char.IsAsciiLetter(text[i - 1])
            && !char.IsAsciiLetter(text[i + 1])
            && !(char.IsUpper(text[i]) && char.IsLower(text[i - 1]))) ? 1 : 0;

    private static Func<Encoding, string, int, int> DoubleByte(Func<byte, byte, bool> isCommon) =>
        (encoding, text, i) =>
            encoding.GetBytes(text, i, 1) is [var lead, var trail] && isCommon(lead, trail)
            && (!char.IsAsciiLetter(text[i - 1]) || char.IsLower(text[i]))
            ? 2
            : 0;
}
