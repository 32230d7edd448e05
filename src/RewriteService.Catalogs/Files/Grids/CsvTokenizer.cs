using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Grids;

/// <param name="BackslashEscapes">Whether a quote inside quotes is written \" as MySQL and PHP do, besides "".</param>
internal readonly record struct CsvDialect(char Delimiter, bool BackslashEscapes = false);

/// <summary>
/// Splits delimited text into records. Each library that was tried misreads some ordinary file: Sylvan 1.4 splits a
/// quoted field that follows a space, and counts records and not lines; Sep 0.18 takes a bare inch mark for a quote,
/// and swallows the rows after it; CsvHelper 33 has one escape character, so it splits a field that has both \" and "",
/// as PHP writes them.
/// </summary>
internal sealed class CsvTokenizer(TextReader text, CsvDialect dialect)
{
    private const int Incomplete = -1;

    private char[] _buffer = new char[1 << 16];
    private int _start;
    private int _end;
    private bool _atEnd;
    private long _nextLine = 1;

    /// <summary>The line that the record starts on.</summary>
    public long Line { get; private set; }

    /// <summary>How many fields the record has, empty ones included.</summary>
    public int Fields { get; private set; }

    /// <summary>Whether a field went on after its closing quote, and so was taken as it stands.</summary>
    public bool HasStrayQuote { get; private set; }

    /// <summary>How many line breaks the record has inside quotes.</summary>
    public int Breaks { get; private set; }

    public bool Read(Row row)
    {
        Line = _nextLine;
        while (_start < _end || !_atEnd)
        {
            row.Clear();
            var length = ReadRecord(_buffer.AsSpan(_start.._end), row);
            if (length != Incomplete)
            {
                _start += length;
                _nextLine += Breaks + 1;
                return true;
            }

            Fill();
        }

        return false;
    }

    private void Fill()
    {
        var kept = _end - _start;
        if (kept >= InputLimits.MaxRowLength)
        {
            throw new RowFault($"the row is longer than the limit of {InputLimits.MaxRowLength:N0} characters.", Line);
        }

        var target = kept > _buffer.Length / 2 ? new char[2 * _buffer.Length] : _buffer;
        Array.Copy(_buffer, _start, target, 0, kept);
        (_buffer, _start, _end) = (target, 0, kept + text.ReadBlock(target, kept, target.Length - kept));
        _atEnd = _end < _buffer.Length;
    }

    /// <summary>
    /// Returns the record's length with its line end, or <see cref="Incomplete"/> if it may go on past the buffer.
    /// </summary>
    private int ReadRecord(ReadOnlySpan<char> record, Row row)
    {
        (Fields, Breaks, HasStrayQuote) = (0, 0, false);
        for (var position = 0; ; position++)
        {
            var length = ReadField(record[position..], row);
            if (length == Incomplete)
            {
                return record.Length - position <= InputLimits.MaxFieldLength
                    ? Incomplete
                    : throw FieldFault($"has {InputLimits.FieldTooLong}, or a quote that is never closed");
            }

            if (++Fields > InputLimits.MaxColumns)
            {
                throw new RowFault($"{InputLimits.TooManyColumns}.", Line);
            }

            position += length;
            if (position == record.Length || record[position] != dialect.Delimiter)
            {
                return record[position..] switch
                {
                    [] => position,
                    ['\r'] when !_atEnd => Incomplete,
                    ['\r', '\n', ..] => position + 2,
                    _ => position + 1,
                };
            }
        }
    }

    private int ReadField(ReadOnlySpan<char> rest, Row row)
    {
        var open = SkipSpaces(rest, 0);
        return open < rest.Length && rest[open] == '"' ? ReadQuoted(rest, open + 1, row) : ReadPlain(rest, 0, row);
    }

    private int ReadPlain(ReadOnlySpan<char> rest, int searchFrom, Row row)
    {
        var found = rest[searchFrom..].IndexOfAny(dialect.Delimiter, '\n', '\r');
        if (found < 0 && !_atEnd)
        {
            return Incomplete;
        }

        var field = found < 0 ? rest : rest[..(searchFrom + found)];

        // ="00123" is how exports keep Excel from dropping the zeros.
        Store(field is ['=', '"', .. var digits, '"'] ? digits : field, row);
        return field.Length;
    }

    private int ReadQuoted(ReadOnlySpan<char> rest, int start, Row row)
    {
        var close = ClosingQuote(rest, start, out var hasEscapes);
        var end = close < 0 ? rest.Length : SkipSpaces(rest, close + 1);
        if (end == rest.Length && !_atEnd)
        {
            return Incomplete;
        }

        var content = close < 0 ? throw FieldFault("opens a quote that is never closed") : rest[start..close];
        var breaks = content.ContainsAny('\n', '\r')
            ? content.Count('\n') + content.Count('\r') - content.Count("\r\n")
            : 0;
        if (end < rest.Length && rest[end] != dialect.Delimiter && rest[end] is not ('\n' or '\r'))
        {
            HasStrayQuote = true;
            return breaks == 0
                ? ReadPlain(rest, end, row)
                : throw FieldFault(
                    $"opens a quote that runs into other text on line {Line + Breaks + breaks}. "
                    + "Write a quote inside a field as \"\"");
        }

        Store(hasEscapes || breaks > 0 ? Unescape(content.ToString()) : content, row);
        Breaks += breaks;
        return end;
    }

    private int ClosingQuote(ReadOnlySpan<char> rest, int position, out bool hasEscapes)
    {
        hasEscapes = false;
        while (position < rest.Length
            && rest[position..].IndexOfAny('"', dialect.BackslashEscapes ? '\\' : '"') is >= 0 and var offset)
        {
            position += offset;
            if (rest[position..] is ['"'] or ['"', not '"', ..])
            {
                return position;
            }

            hasEscapes = true;
            position += 2;
        }

        return -1;
    }

    private string Unescape(string content)
    {
        content = content.Replace("\r\n", "\n").Replace('\r', '\n');
        return dialect.BackslashEscapes
            ? string.Join(
                '\\',
                content
                    .Split(@"\\")
                    .Select(part => string.Join('"', part.Split(["\\\"", "\"\""], StringSplitOptions.None))))
            : content.Replace("\"\"", "\"");
    }

    private int SkipSpaces(ReadOnlySpan<char> rest, int position)
    {
        while (position < rest.Length && rest[position] is ' ' or '\t' or '\uFEFF'
            && rest[position] != dialect.Delimiter)
        {
            position++;
        }

        return position;
    }

    private void Store(ReadOnlySpan<char> field, Row row) => row.Add(
        Fields,
        field.Length <= InputLimits.MaxFieldLength ? field : throw FieldFault($"has {InputLimits.FieldTooLong}"));

    private RowFault FieldFault(string fault) => new($"column {Fields + 1} {fault}.", Line + Breaks);
}
