namespace RewriteService.Catalogs.Reading;

/// <summary>
/// Walks the elements of a field: those of an array, or the parts between separators. Any other field is its one
/// element.
/// </summary>
internal ref struct ListText
{
    private readonly string? _separator;
    private readonly bool _isBracketed;
    private readonly bool _isSpaced;
    private ReadOnlySpan<char> _rest;

    public ListText(Field field, string? separator)
    {
        _separator = separator;
        _isBracketed = separator == "," && IsBracketed(field.Text);
        _isSpaced = separator == "," && field.Text.Contains(", ", StringComparison.Ordinal);
        _rest = _isBracketed ? field.Text[1..^1] : field.Text;
    }

    public ReadOnlySpan<char> Current { get; private set; }

    /// <summary>A list as Python, JSON or PostgreSQL print one: ['a', 'b'] or {a,b}.</summary>
    public static bool IsBracketed(ReadOnlySpan<char> text) => text is ['[', .., ']'] or ['{', .., '}'];

    public readonly ListText GetEnumerator() => this;

    public bool MoveNext()
    {
        while (!_rest.IsEmpty)
        {
            var (end, next) = FindEnd();
            Current = Row.Trim(_rest[..end]);
            _rest = _rest[next..];
            if (_isBracketed && Current is ['"', .., '"'] or ['\'', .., '\''])
            {
                Current = Current[1..^1].Trim();
            }

            if (_separator == "," && Current.Contains("\\,", StringComparison.Ordinal))
            {
                Current = Current.ToString().Replace("\\,", ",");
            }

            if (!Current.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Where a space follows the commas of a list, one between digits is part of a number. The semicolon that ends
    /// an HTML entity is part of that.
    /// </summary>
    private readonly bool IsInValue(int mark) => mark > 0 && (_rest[mark - 1] == '\\'
        || (_isSpaced && _rest[(mark - 1)..] is [>= '0' and <= '9', ',', >= '0' and <= '9', ..])
        || (_rest[mark] == ';' && TextShapes.EndsInEntity(_rest[..(mark + 1)])));

    /// <summary>
    /// A separator does not count in parentheses, in the quotes of a bracketed list, or after a backslash.
    /// </summary>
    private readonly (int End, int Next) FindEnd()
    {
        var limit = _rest.IndexOf(Field.ListMark) is >= 0 and var mark ? mark : _rest.Length;
        for (var i = 0; _separator is not null && i < limit; i++)
        {
            if (_rest[i..limit].StartsWith(_separator) && !IsInValue(i))
            {
                return (i, i + _separator.Length);
            }

            var closer = _rest[i] == '(' ? ')'
                : _isBracketed && _rest[i] is '"' or '\'' && _rest[..i].IsWhiteSpace() ? _rest[i] : default;
            if (closer != default)
            {
                i += 1 + _rest[(i + 1)..Math.Min(limit, i + 200)].IndexOf(closer);
            }
        }

        return (limit, Math.Min(limit + 1, _rest.Length));
    }
}
