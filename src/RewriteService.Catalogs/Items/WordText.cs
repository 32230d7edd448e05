using System.Net;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Items;

/// <summary>A title or a description as a shopper reads it: without markup, and without web addresses.</summary>
internal static partial class WordText
{
    public static bool MayHaveMarkup(Field field) =>
        field.Text.ContainsAny('<', '&', '\\') || field.Text.Contains("://", StringComparison.Ordinal);

    public static ReadOnlySpan<char> Of(Field field)
    {
        if (!MayHaveMarkup(field))
        {
            return field.IsList ? field.ToString() : field.Text;
        }

        // Feeds often escape their markup once more.
        var text = field.ToString();
        var isEscaped = !text.Contains('<') && text.Contains("&lt;", StringComparison.Ordinal);
        text = isEscaped ? WebUtility.HtmlDecode(text) : text;
        text = TextShapes.IsMarkup(text) ? Markup().Replace(text, " ") : text;
        return WebUtility.HtmlDecode(Noise().Replace(text, " ")).AsSpan().Trim();
    }

    [GeneratedRegex(
        @"<(script|style)\b.*?(</\1>|\z)|<!--.*?(-->|\z)|</?[a-z!?][^<>]*>",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Markup();

    /// <summary>An address, or a line break that the export wrote as \n.</summary>
    [GeneratedRegex(@"https?://\S+|(\\r)?\\n")]
    private static partial Regex Noise();
}
