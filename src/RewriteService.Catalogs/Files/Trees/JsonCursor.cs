using System.Buffers;
using System.Text;
using System.Text.Json;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Trees;

/// <summary>Walks JSON of any length a token at a time, and knows the line that it is on.</summary>
internal sealed class JsonCursor(TextReader text, int blockLength = 1 << 14)
{
    private static readonly JsonReaderOptions Options =
        new() { AllowTrailingCommas = true, AllowMultipleValues = true, MaxDepth = InputLimits.MaxNesting + 1 };

    private readonly JsonRepair _repair = new(text, blockLength);
    private readonly ArrayBufferWriter<char> _repaired = new();
    private readonly List<JsonToken> _tokens = [];
    private JsonReaderState _state = new(Options);
    private ReadOnlyMemory<byte> _unread;
    private RowFault? _fault;
    private int _next;
    private bool _goesOn = true;
    private long _line = 1;
    private long _offset;

    /// <summary>Whether an empty array gives a node with no text, as null does, in place of none.</summary>
    public bool KeepsEmptyArrays { get; init; }

    /// <summary>The token that comes next. None at the end.</summary>
    public JsonTokenType Token => Peek().Type;

    public bool IsNested => Token is JsonTokenType.StartObject or JsonTokenType.StartArray;

    public bool IsAtEnd => Token == JsonTokenType.None;

    public long Line => Peek().Line;

    /// <summary>How many bytes have been read, up to the end of the next token.</summary>
    public long Consumed => Peek().End;

    /// <summary>
    /// Steps through an object or an array, whose names are null. The caller reads or skips each value.
    /// </summary>
    public IEnumerable<string?> Members()
    {
        Take();
        while (Token is not (JsonTokenType.EndObject or JsonTokenType.EndArray or JsonTokenType.None))
        {
            yield return Token == JsonTokenType.PropertyName ? Take() : null;
        }

        Take();
    }

    public void Skip()
    {
        var depth = 0;
        do
        {
            depth += IsNested ? 1 : 0;
            depth -= Token is JsonTokenType.EndObject or JsonTokenType.EndArray ? 1 : 0;
            Take();
        }
        while (depth > 0);
    }

    /// <summary>Reads the next value: one node, or one for each element of an array.</summary>
    public List<Node> Read(string name = "")
    {
        List<Node> nodes = [];
        ReadInto(nodes, name, inArray: false, Consumed);
        return nodes;
    }

    private void ReadInto(List<Node> nodes, string name, bool inArray, long start)
    {
        if (Consumed - start > InputLimits.MaxRowLength)
        {
            throw new RowFault($"the item is longer than the limit of {InputLimits.MaxRowLength:N0} characters.", Line);
        }

        var token = Token;
        if (!IsNested)
        {
            var kind = token switch
            {
                JsonTokenType.Number => FieldKind.Number,
                JsonTokenType.True or JsonTokenType.False => FieldKind.Boolean,
                _ => FieldKind.Text,
            };
            nodes.Add(new Node(name, Take(), kind) { InArray = inArray });
            return;
        }

        var target = token == JsonTokenType.StartArray ? nodes : [];
        var known = target.Count;
        foreach (var member in Members())
        {
            ReadInto(target, member ?? name, inArray: member is null, start);
        }

        if (token == JsonTokenType.StartObject)
        {
            nodes.Add(new Node(name) { Children = target, InArray = inArray });
        }
        else if (KeepsEmptyArrays && target.Count == known)
        {
            nodes.Add(new Node(name) { InArray = inArray });
        }
    }

    private string Take() => IsAtEnd ? "" : _tokens[_next++].Text;

    private JsonToken Peek() => _next < _tokens.Count ? _tokens[_next] : PeekInNextBlock();

    private JsonToken PeekInNextBlock()
    {
        _tokens.Clear();
        _next = 0;
        while (_tokens.Count == 0 && _goesOn && _fault is null)
        {
            ReadBlock();
        }

        // A fault waits its turn, so that what stands before it can be read.
        return _tokens.Count > 0 || _fault is null ? _tokens.FirstOrDefault() : throw _fault;
    }

    private void ReadBlock()
    {
        _repaired.ResetWrittenCount();
        _goesOn = _repair.WriteBlock(_repaired);
        var bytes = new byte[_unread.Length + Encoding.UTF8.GetByteCount(_repaired.WrittenSpan)];
        _unread.CopyTo(bytes);
        Encoding.UTF8.GetBytes(_repaired.WrittenSpan, bytes.AsSpan(_unread.Length));
        var reader = new Utf8JsonReader(bytes, isFinalBlock: !_goesOn, _state);
        var done = 0;
        try
        {
            while (ReadToken(ref reader, bytes))
            {
                var end = (int)reader.BytesConsumed;
                _line += bytes.AsSpan(done..end).Count((byte)'\n');
                _offset += end - done;
                done = end;
                _tokens.Add(new JsonToken(reader.TokenType, TextOf(ref reader), _line, _offset));
            }
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split(" LineNumber:")[0];
            _fault = new RowFault(
                $"the JSON is broken at byte {fault.BytePositionInLine + 1}: {cause}", fault.LineNumber + 1);
        }

        _line += bytes.AsSpan(done..(int)reader.BytesConsumed).Count((byte)'\n');
        _unread = bytes.AsMemory((int)reader.BytesConsumed);
        _state = reader.CurrentState;
    }

    private bool ReadToken(ref Utf8JsonReader reader, byte[] bytes)
    {
        // Some scripts end each line of JSON Lines with a comma.
        var endsValue = reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray or JsonTokenType.Null;
        if (endsValue && reader.CurrentDepth == 0
            && bytes.AsSpan((int)reader.BytesConsumed).TrimStart(" \t\r\n"u8) is [(byte)',', ..] comma)
        {
            comma[0] = (byte)' ';
        }

        return reader.CurrentDepth < InputLimits.MaxNesting
            ? reader.Read()
            : throw new RowFault($"{InputLimits.TooDeep}.", _line);
    }

    private static string TextOf(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.String or JsonTokenType.PropertyName => reader.GetString()!,
        JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(reader.ValueSpan),
        _ => "",
    };

    private readonly record struct JsonToken(JsonTokenType Type, string Text, long Line, long End);
}
