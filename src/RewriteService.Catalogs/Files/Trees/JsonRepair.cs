using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// Rewrites what scripts put in JSON and Utf8JsonReader refuses: Python's NaN, None, True and single quotes, Ruby's =>,
/// numbers such as 007 and .5, raw line breaks in strings, and half of an emoji. Every line keeps its number.
/// </summary>
internal sealed partial class JsonRepair(TextReader text, int blockLength)
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private char[] _block = new char[blockLength];
    private int _kept;

    /// <summary>Writes the next block, up to its last whole token. False if that was the end of the text.</summary>
    public bool WriteBlock(ArrayBufferWriter<char> output)
    {
        var block = _block.AsSpan(0, _kept + text.ReadBlock(_block.AsSpan(_kept)));
        var goesOn = block.Length == _block.Length;
        var rest = block;
        while (!rest.IsEmpty)
        {
            var sound = LengthOf(Sound(), rest);
            output.Write(rest[..sound]);
            rest = rest[sound..];
            var token = rest[..LengthOf(Token(), rest)];
            if (goesOn && token.Length == rest.Length)
            {
                break;
            }

            output.Write(Mended(token.ToString()));
            rest = rest[token.Length..];
        }

        _kept = rest.Length;
        _block = _kept > _block.Length / 2 ? new char[2 * _block.Length] : _block;
        rest.CopyTo(_block);
        return _kept <= InputLimits.MaxRowLength ? goesOn : throw new RowFault($"there is {InputLimits.FieldTooLong}.");
    }

    private static int LengthOf(Regex start, ReadOnlySpan<char> text)
    {
        var matches = start.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private static string Mended(string token) => token switch
    {
        ['"', ..] => Escape().Replace(token, MendedEscape) + new string('\n', token.AsSpan().Count('\n')),
        ['\'', .. var inner, '\''] => Mended($"\"{inner.Replace("\"", "\\u0022")}\""),
        "=>" => ":",
        ['/', '/' or '*', ..] or "\uFEFF" or "\u00A0" or "\u001E" => " " + new string('\n', token.AsSpan().Count('\n')),
        "\r" => "\n",
        "True" or "False" => token.ToLowerInvariant(),
        "None" or "NaN" => "null",
        _ => double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? $"\"{token}\"" : token,
    };

    private static string MendedEscape(Match escape) => escape.Value switch
    {
        [var control] => $"\\u{(int)control:X4}",
        "\\'" => "'",
        { Length: 6 } => "\uFFFD",
        var valid => valid,
    };

    /// <summary>A run of whole tokens that need no repair.</summary>
    [GeneratedRegex("""
        ^(?>( "(?>[^"\\\0-\x1F]+|\\[^'u]|\\u[^dD])*" | [{}\[\],:\ \t\n]+ | \r\n
            | (-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? | true | false | null)(?=[^-+.\w]) )*)
        """, Spaced)]
    private static partial Regex Sound();

    [GeneratedRegex("""
        ^( "(?>[^"\\]+|\\[\s\S]?)*"? | '(?>[^'\\\n]+|\\.?)*'?
         | //[^\r\n]* | /\*[\s\S]*?(\*/|\z) | [-+.\w]+ | => | [\s\S] )
        """, Spaced)]
    private static partial Regex Token();

    /// <summary>A control character, a pair of surrogates, one without its other half, or any other escape.</summary>
    [GeneratedRegex(@"[\0-\x1F]|\\u(?i:d[89ab]\w\w\\ud[c-f]\w\w|d[89a-f]\w\w)|\\.")]
    private static partial Regex Escape();
}
