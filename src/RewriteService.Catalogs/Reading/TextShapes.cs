using System.Text.RegularExpressions;

namespace RewriteService.Catalogs.Reading;

/// <summary>Kinds of text that can be told by their look.</summary>
internal static partial class TextShapes
{
    private const string Month = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
    private const RegexOptions Loosely =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static bool IsDate(ReadOnlySpan<char> text) => text.Length is >= 6 and <= 40 && Date().IsMatch(text);

    /// <summary>A web or mail address, or the path of a picture or a page.</summary>
    public static bool IsLink(ReadOnlySpan<char> text) =>
        text.ContainsAny('.', '/')
            && (LinkStart().IsMatch(text) || LinkEnd().IsMatch(text[Math.Max(0, text.Length - 6)..]));

    /// <summary>HTML, or JSON or PHP data packed into a field.</summary>
    public static bool IsMarkup(ReadOnlySpan<char> text) => text.ContainsAny('<', '{') && Markup().IsMatch(text);

    public static bool EndsInEntity(ReadOnlySpan<char> text) =>
        text.Length > 3 && LastEntity().IsMatch(text[Math.Max(0, text.Length - 10)..]);

    [GeneratedRegex(
        @"^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d"
        + @"|\d\d?\.?[- ]" + Month + @"[- ,]+\d{2,4}|" + Month + @" \d\d?,? \d{4})($|[T ,/])",
        Loosely)]
    private static partial Regex Date();

    [GeneratedRegex(
        @"^(\[?[""']?(https?|ftp|s3|gs|gid)://|//\w|www\.|data:|/[\w-]+/|[\w.+-]{1,64}@[\w-]+\.\w)", Loosely)]
    private static partial Regex LinkStart();

    [GeneratedRegex(@"\.(jpe?g|png|gif|webp|avif|svg|pdf|html?|mp4)$", Loosely)]
    private static partial Regex LinkEnd();

    [GeneratedRegex(
        @"</[a-z]\w{0,9}>|<(p|br|li|div|img)[ />]|^\[?\{\s*[""'][^""']{1,60}[""']\s*(:|=>)|^a:\d+:\{", Loosely)]
    private static partial Regex Markup();

    [GeneratedRegex("&(amp|[gl]t|quot|apos|nbsp|[a-z](uml|acute|grave)|#x?[0-9a-f]{2,5});$", Loosely)]
    private static partial Regex LastEntity();
}
