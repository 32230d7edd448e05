using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Reading;

/// <summary>
/// Reads the numbers of a catalog: what <see cref="Quantity"/> reads, and the habits of spreadsheets and price lists.
/// </summary>
internal static class NumberText
{
    private const int MaxLength = 64;
    private const int MaxUnitLength = 12;

    public static bool TryRead(ReadOnlySpan<char> text, DecimalMark mark, Unit? ownUnit, out Quantity quantity) =>
        Quantity.TryParse(text, mark, ownUnit, out quantity)
            || (Plain(text) is { } plain && Quantity.TryParse(plain, mark, ownUnit, out quantity));

    public static DecimalMark Other(this DecimalMark mark) =>
        mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;

    /// <summary>
    /// The word after a number, which may be a unit that is not known: the "nits" of "300 nits", but not the "K" of
    /// "4K".
    /// </summary>
    /// <remarks>Or a rate such as USD/mo, or the code of a rare currency before it.</remarks>
    public static Unit? WordBeside(ReadOnlySpan<char> text)
    {
        if (Unit.RateOf(text) is { } rate)
        {
            return rate;
        }

        if (text is [>= 'A' and <= 'Z', _, _, ' ' or (>= '0' and <= '9'), ..])
        {
            return Unit.FindCurrency(text[..3].ToString());
        }

        var suffix = text[(text.LastIndexOfAnyInRange('0', '9') + 1)..];
        var word = suffix.TrimStart();
        var fits = text is [>= '0' and <= '9' or '-' or '−' or '+', ..] && word.Length is > 0 and <= MaxUnitLength
            && !word.ContainsAny(" +-()")
            && (word[0] == '°' || (char.IsLetter(word[0]) && word.Length > (word.Length < suffix.Length ? 1 : 2)));
        return fits ? Unit.Named(word.ToString()) : null;
    }

    /// <summary>The text without a habit that hides its number, or null if it has none.</summary>
    private static string? Plain(ReadOnlySpan<char> text) => text switch
    {
        { Length: > MaxLength } => null,

        // The apostrophe that keeps a spreadsheet from reading a formula, and the "19,-" of price tags.
        ['\'', .. var rest] => rest.ToString(),
        _ when text.Contains(",-", StringComparison.Ordinal) || text.Contains(".-", StringComparison.Ordinal) =>
            text.ToString().Replace(",-", "").Replace(".-", ""),
        _ when text.IndexOf(" out of ", StringComparison.Ordinal) is > 0 and var end => text[..end].ToString(),
        _ => null,
    };
}
