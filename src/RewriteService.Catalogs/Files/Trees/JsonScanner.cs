using System.Globalization;
using System.Text;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>
/// Reads JSON from a stream of any length, a value at a time. It takes three things that scripts write and no option of
/// Utf8JsonReader allows: NaN from Python, raw tabs and line breaks in strings, and a comma after each line of JSON Lines.
/// </summary>
internal sealed class JsonScanner(TextReader text)
{
    public const int End = -1;

    private readonly char[] _buffer = new char[1 << 12];
    private readonly StringBuilder _token = new();
    private int _position;
    private int _length;
    private long _offset;
    private long _lineStart;
    private char _lastBreak;

    public long Line { get; private set; } = 1;

    /// <summary>How many characters have been read.</summary>
    public long Consumed => _offset + _position;

    /// <summary>The next character that is neither space nor comment, which stays unread.</summary>
    public int Peek()
    {
        while (true)
        {
            switch (Current())
            {
                case ' ' or '\t' or '\r' or '\n' or '\uFEFF' or '\u00A0' or '\u001E':
                    Advance();
                    break;
                case '/':
                    SkipComment();
                    break;
                case var next:
                    return next;
            }
        }
    }

    public bool TryTake(char expected)
    {
        var found = Peek() == expected;
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>Steps through an object or an array. The caller reads or skips one value for each name; in an array it is null.</summary>
    public IEnumerable<string?> Members(int depth)
    {
        var close = TryTake('{') ? '}' : TryTake('[') ? ']' : throw Expected("an object or an array");
        if (depth > InputLimits.MaxNesting)
        {
            throw new RowFault($"{InputLimits.TooDeep}.", Line);
        }

        while (!TryTake(close))
        {
            var name = close == ']' ? null : TryTake('"') ? ReadString() : throw Expected("a name in double quotes");
            yield return name is null || TryTake(':') ? name : throw Expected("':'");
            if (!TryTake(',') && Peek() != close)
            {
                throw Expected($"',' or '{close}'");
            }
        }
    }

    /// <summary>Reads a string, a number or a truth value. Null comes as empty text.</summary>
    public (string Text, CellKind Kind) ReadScalar()
    {
        if (TryTake('"'))
        {
            return (ReadString(), CellKind.Text);
        }

        _token.Clear();
        while (Current() is (>= '0' and <= '9') or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '-' or '+' or '.' && _token.Length < 400)
        {
            _token.Append(_buffer[_position++]);
        }

        var word = _token.ToString();
        return word switch
        {
            "" => throw Expected("a value"),
            "true" or "false" or "True" or "False" => (word.ToLowerInvariant(), CellKind.Boolean),
            "null" or "None" or "NaN" => ("", CellKind.Text),
            _ when double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _) => (word, CellKind.Number),
            _ => throw Fault($"{Excerpt.Of(word)} is not a JSON value; text needs double quotes"),
        };
    }

    public void Skip(int depth)
    {
        if (Peek() is not ('{' or '['))
        {
            ReadScalar();
            return;
        }

        foreach (var _ in Members(depth))
        {
            Skip(depth + 1);
        }
    }

    /// <summary>Reads the next value into <paramref name="nodes"/>: one node, or one for each element of an array.</summary>
    public void ReadInto(List<Node> nodes, string name, int depth, bool inArray = false) => ReadInto(nodes, name, depth, inArray, Consumed);

    public RowFault Expected(string what) =>
        Fault($"expected {what}, but {(Peek() == End ? "the file ends" : $"found {Excerpt.Of([(char)Peek()])}")}");

    private void ReadInto(List<Node> nodes, string name, int depth, bool inArray, long start)
    {
        if (Consumed - start > InputLimits.MaxRowLength)
        {
            throw Fault($"the item is longer than the limit of {InputLimits.MaxRowLength:N0} characters");
        }

        var next = Peek();
        if (next is not ('{' or '['))
        {
            var (value, kind) = ReadScalar();
            nodes.Add(new Node(name, value, kind) { InArray = inArray });
            return;
        }

        var target = next == '[' ? nodes : [];
        foreach (var member in Members(depth))
        {
            ReadInto(target, member ?? name, depth + 1, inArray: member is null, start);
        }

        if (next == '{')
        {
            nodes.Add(new Node(name) { Children = target, InArray = inArray });
        }
    }

    private string ReadString()
    {
        _token.Clear();
        while (Current() != End)
        {
            var rest = _buffer.AsSpan(_position.._length);
            var stop = rest.IndexOfAny('"', '\\', '\n');
            _token.Append(stop < 0 ? rest : rest[..stop]);
            _position += stop < 0 ? rest.Length : stop;
            if (_token.Length > InputLimits.MaxCellLength)
            {
                throw Fault($"there is {InputLimits.CellTooLong}");
            }

            switch (stop < 0 ? End : Advance())
            {
                case '"':
                    return _token.ToString();
                case '\\':
                    _token.Append(ReadEscape());
                    break;
                case '\n':
                    _token.Append('\n');
                    break;
            }
        }

        throw Fault("the file ends inside a string");
    }

    private char ReadEscape()
    {
        var letter = Advance();
        if (letter != 'u')
        {
            return "\"\\/'bfnrt".IndexOf((char)letter) is >= 0 and var index
                ? "\"\\/'\b\f\n\r\t"[index]
                : throw Fault("write a backslash as \\\\");
        }

        ReadOnlySpan<char> digits = [(char)Advance(), (char)Advance(), (char)Advance(), (char)Advance()];
        return ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var code)
            ? (char)code
            : throw Fault("\\u needs four hex digits");
    }

    private void SkipComment()
    {
        Advance();
        var kind = Advance();
        if (kind is not ('/' or '*'))
        {
            throw Fault("'/' does not start a comment");
        }

        while (Advance() is not End and var next && !(kind == '/' ? next is '\n' or '\r' : next == '*' && Current() == '/'))
        {
        }

        if (kind == '*')
        {
            Advance();
        }
    }

    private int Current()
    {
        if (_position == _length)
        {
            (_offset, _position, _length) = (Consumed, 0, text.Read(_buffer));
        }

        return _length == 0 ? End : _buffer[_position];
    }

    private int Advance()
    {
        var current = Current();
        _position += current == End ? 0 : 1;
        if (current is '\n' or '\r')
        {
            Line += current == '\n' && _lastBreak == '\r' && Consumed == _lineStart + 1 ? 0 : 1;
            (_lineStart, _lastBreak) = (Consumed, (char)current);
        }

        return current;
    }

    private RowFault Fault(string fault) => new($"the JSON is broken at character {Consumed - _lineStart + 1}: {fault}.", Line);
}
