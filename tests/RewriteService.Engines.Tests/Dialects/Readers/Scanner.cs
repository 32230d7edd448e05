using System.Globalization;
using System.Text.RegularExpressions;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>Steps through a filter for the readers, which follow each engine's documented grammar and fail on anything else.</summary>
internal sealed class Scanner(string text)
{
    private int _position;

    public bool IsAtEnd => _position == text.Length;

    public static string Unescaped(string escaped) => Regex.Replace(escaped, @"\\(.)", "$1", RegexOptions.Singleline);

    public bool Takes(string literal)
    {
        var found = text.AsSpan(_position).StartsWith(literal, StringComparison.Ordinal);
        _position += found ? literal.Length : 0;
        return found;
    }

    public void Expect(string literal) => Assert.True(Takes(literal), $"Expected {literal} at {_position} of {text}");

    /// <summary>Up to the closing quote, where a backslash escapes the next character.</summary>
    public string QuotedUntil(char quote)
    {
        var start = _position;
        while (text[_position] != quote)
        {
            _position += text[_position] == '\\' ? 2 : 1;
        }

        return Unescaped(text[start.._position++]);
    }

    public string While(Func<char, bool> belongs)
    {
        var start = _position;
        while (!IsAtEnd && belongs(text[_position]))
        {
            _position++;
        }

        return text[start.._position];
    }

    /// <summary>A plain decimal, with no exponent.</summary>
    public double Number()
    {
        var number = While(character => char.IsAsciiDigit(character) || character == '-'
            || (character == '.' && char.IsAsciiDigit(text[_position + 1]) && text[_position - 1] != '.'));
        return double.Parse(number, CultureInfo.InvariantCulture);
    }

    public List<T> Separated<T>(string separator, Func<T> read)
    {
        List<T> items = [read()];
        while (Takes(separator))
        {
            items.Add(read());
        }

        return items;
    }

    public T Closed<T>(T inside, string closer)
    {
        Expect(closer);
        return inside;
    }

    public T Whole<T>(T result)
    {
        Assert.True(IsAtEnd, $"Unexpected text at {_position} of {text}");
        return result;
    }
}
