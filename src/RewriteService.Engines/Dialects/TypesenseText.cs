using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>How Typesense reads a text in a filter, with a collection's default settings.</summary>
internal static partial class TypesenseText
{
    /// <summary>The words that the engine compares: in lower case, without accents and without punctuation.</summary>
    public static string Tokens(string text)
    {
        var kept = new StringBuilder();
        foreach (var character in Folding.Decomposed(text))
        {
            var isAccent = character is >= '\u0300' and <= '\u036F' && kept.Length > 0 && char.IsAscii(kept[^1]);
            if (!isAccent && !IsSkipped(character))
            {
                kept.Append(char.ToLowerInvariant(character));
            }
        }

        return string.Join(' ', kept.ToString().Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>A value that yields no word fails the whole search.</summary>
    public static bool IsOnlySymbols(Scalar value) =>
        value.Kind == ScalarKind.Text && !value.ToString().EnumerateRunes().Any(Rune.IsLetterOrDigit);

    /// <summary>Double quotes around a value would ask for a phrase. They are no part of its words.</summary>
    public static string Unquoted(string text) => text is ['"', .., '"'] ? text.Trim('"', ' ') : text;

    /// <summary>Why a text cannot stand between backticks; null if it can.</summary>
    public static string? FaultOf(string text) => text switch
    {
        _ when text.Contains('`') => "a backtick cannot be escaped",
        [.., '\\'] => "a final backslash would escape the closing backtick",
        [.., '*'] => "a final asterisk would match every value with that prefix",
        _ when IsOnlySymbols(text) => "it has no letter or digit, and the engine indexes nothing else",
        _ when OpensGeoFilter().IsMatch(text) => "a parenthesis after a colon starts a geo filter, even in backticks",
        _ => null,
    };

    private static bool IsSkipped(char character) => char.IsAscii(character)
        ? !char.IsAsciiLetterOrDigit(character) && character is not (' ' or '\n')
        : char.IsPunctuation(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    [GeneratedRegex(@": *(\([^)]*\z|\[ *\()")]
    private static partial Regex OpensGeoFilter();
}
