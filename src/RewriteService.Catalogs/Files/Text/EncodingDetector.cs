using System.Text;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;

namespace RewriteService.Catalogs.Files.Text;

/// <summary>
/// Finds a file's encoding: by its byte-order mark, else UTF-8 if every byte fits, else the one that the settings or an XML
/// declaration name. Failing those it guesses, and says so.
/// </summary>
internal static partial class EncodingDetector
{
    private const int StartLength = 1024;
    private const int Utf8CodePage = 65001;

    private static readonly Encoding[] Wide =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    public static (Encoding Encoding, string? Warning) Detect(Stream bytes, string path, string? setting)
    {
        var start = new byte[StartLength];
        Array.Resize(ref start, bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        if ((Array.Find(Wide, wide => start.AsSpan().StartsWith(wide.Preamble)) ?? UnmarkedUtf16(start)) is { } unicode)
        {
            return (unicode, null);
        }

        if (start.Count(value => value is < 9 or (> 13 and < 26)) > 2 + start.Length / 32
            || start is [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..])
        {
            throw new InputException(
                $"{path} is not in a known format. Those are CSV, TSV, JSON, JSON Lines, XML, their gzip, xlsx and Parquet.");
        }

        var survey = Utf8Survey.Of(start, bytes);
        if (survey.FirstBadLine is not { } line)
        {
            return (Encoding.UTF8, null);
        }

        var named = Named(setting ?? Declaration().Match(Encoding.Latin1.GetString(start)).Groups[1].Value);
        if (named?.CodePage == Utf8CodePage && setting is not null)
        {
            throw new InputException($"{path}, line {line}: this is not UTF-8, as \"encoding\" says that it is.");
        }

        if (named is { CodePage: not Utf8CodePage } && !Wide.Any(wide => wide.CodePage == named.CodePage))
        {
            return (named, null);
        }

        var legacy = survey.GoodWords >= survey.BadWords ? CodePages.Western : CodePages.Guess(survey.BadSample);
        var mixed = survey.GoodWords > 0 && legacy.CodePage == CodePages.Western.CodePage;
        var encoding = mixed ? Encoding.GetEncoding(Utf8CodePage, EncoderFallback.ReplacementFallback, new WesternFallback()) : legacy;
        var example = encoding.GetString(survey.BadSample).Split('\n')[0];
        var affected = mixed ? "the bytes that do not fit were" : "the file was";
        return (encoding, $"{path}, line {line}: this is not UTF-8, so {affected} read as {legacy.WebName}, which gives "
            + $"{Excerpt.Of(example)}. If that is wrong, set \"encoding\" in a table.json, or save it as UTF-8.");
    }

    /// <summary>The encoding of that name or code page number, or null.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            var number = CodePageNumber().Match(name).Groups[1].Value;
            var codePage = int.TryParse(number, out var given)
                ? given
                : Encoding.GetEncoding(name is "utf8" or "UTF8" ? "utf-8" : name).CodePage;

            // As browsers do: what is labelled Latin-1 or ASCII is nearly always Windows-1252, with its euro sign and quotes.
            return Encoding.GetEncoding(
                codePage is 28591 or 20127 ? 1252 : codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Delimiters and digits are ASCII in any language, so in UTF-16 every other byte is often zero.</summary>
    private static Encoding? UnmarkedUtf16(byte[] start)
    {
        var even = start.Where((value, index) => value == 0 && index % 2 == 0).Count();
        var odd = start.Count(value => value == 0) - even;
        return Math.Max(even, odd) <= start.Length / 12 + 4 * Math.Min(even, odd) ? null : odd > even ? Wide[2] : Wide[3];
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(?:cp|windows)?-?(\d{3,5})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CodePageNumber();
}
