using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Requests;

namespace RewriteService.Catalogs.Writing;

/// <summary>Reads the body of a write: a JSON array, or JSON Lines.</summary>
internal static class WrittenBody
{
    public const int MaxBytes = 8 * 1024 * 1024;
    public const int MaxItems = 10_000;

    private const int BlockLength = 1 << 14;

    /// <summary>What a fault calls an element of the body.</summary>
    public static string FieldOf(int index) => $"items[{index}]";

    /// <param name="keepsEmptyArrays">Whether an empty array gives a node, as null does.</param>
    /// <exception cref="RequestException">The body is not JSON, or an element is no object.</exception>
    public static List<WrittenRecord> Records(byte[] body, bool keepsEmptyArrays) => Elements(
        body,
        keepsEmptyArrays,
        (json, index) => json.Token == JsonTokenType.StartObject
            ? new WrittenRecord(index, json.Read()[0].Children)
            : throw Unexpected(index, "an item, which is an object in { }"));

    /// <exception cref="RequestException">The body is not JSON, or an element is no id.</exception>
    public static List<string> Ids(byte[] body) => Elements(
        body,
        keepsEmptyArrays: false,
        (json, index) => json.Token is JsonTokenType.String or JsonTokenType.Number
            ? json.Read()[0].Text
            : throw Unexpected(index, "an id, which is a text or a number"));

    private static List<T> Elements<T>(byte[] body, bool keepsEmptyArrays, Func<JsonCursor, int, T> read)
    {
        var text = Utf8.IsValid(body)
            ? Encoding.UTF8.GetString(body).TrimStart('\uFEFF')
            : throw new RequestException(FaultCodes.InvalidJson, "", "Expected UTF-8, but got other bytes.");
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new RequestException(FaultCodes.InvalidJson, "", "Expected a JSON array, but got an empty body.");
        }

        List<T> elements = [];
        var json = new JsonCursor(new StringReader(text), Math.Min(BlockLength, text.Length + 1))
        {
            KeepsEmptyArrays = keepsEmptyArrays,
        };
        try
        {
            while (!json.IsAtEnd)
            {
                foreach (var _ in json.Token == JsonTokenType.StartArray ? json.Members() : [null])
                {
                    elements.Add(elements.Count < MaxItems ? read(json, elements.Count) : throw TooMany());
                }
            }
        }
        catch (RowFault fault)
        {
            var place = fault.Line is { } line ? $"In line {line}" : "Here";
            throw new RequestException(FaultCodes.InvalidJson, FieldOf(elements.Count), $"{place}, {fault.Message}");
        }

        return elements;
    }

    private static RequestException Unexpected(int index, string expected) =>
        new(FaultCodes.InvalidValue, FieldOf(index), $"Expected {expected}.");

    private static RequestException TooMany() =>
        new(FaultCodes.LimitExceeded, "items", $"Expected at most {MaxItems} items in a batch, but got more.");
}
