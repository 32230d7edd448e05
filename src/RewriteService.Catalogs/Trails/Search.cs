using System.Text.Json;
using System.Text.RegularExpressions;

namespace RewriteService.Catalogs.Trails;

/// <summary>What a visit searched for, before any table has been consulted.</summary>
/// <param name="Text">Words as typed; may be empty.</param>
/// <param name="Filters">A nested field has a dotted name, such as filters.brand or price.max.</param>
internal sealed partial record Search(string Text, IReadOnlyList<(string Name, string Value)> Filters)
{
    /// <summary>Reads a JSON object, attribute=value pairs or free text. Shoppers type anything, so what is neither is text.</summary>
    public static Search Parse(string query) =>
        (query is ['{', ..] ? FromJson(query) : query.Contains('=') ? FromPairs(query) : null) ?? new Search(query, []);

    public bool Equals(Search? other) => Text == other?.Text && Filters.SequenceEqual(other.Filters);

    public override int GetHashCode() => Filters.Aggregate(Text.GetHashCode(), HashCode.Combine);

    private static Search? FromJson(string query)
    {
        try
        {
            using var json = JsonDocument.Parse(query, new JsonDocumentOptions { AllowTrailingCommas = true });
            return new Search("", [.. Flatten("", json.RootElement)]);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static IEnumerable<(string, string)> Flatten(string name, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object =>
            json.EnumerateObject().SelectMany(field => Flatten(name == "" ? field.Name : $"{name}.{field.Name}", field.Value)),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(element => Flatten(name, element)),
        JsonValueKind.Null => [],
        _ => [(name, json.ToString())],
    };

    private static Search? FromPairs(string query)
    {
        if (query.Length > Core.Limits.MaxTextLength)
        {
            return null;
        }

        var names = PairName().Matches(query);
        List<(string, string)> filters = [];
        for (var i = 0; i < names.Count; i++)
        {
            var value = query[(names[i].Index + names[i].Length)..(i + 1 < names.Count ? names[i + 1].Index : query.Length)];
            if (names[i].Groups["sign"].Value == "=")
            {
                filters.Add((Decode(names[i].Groups["name"].Value), Decode(value)));
            }
        }

        return names.Count == 0 ? null : new Search("", filters);

        static string Decode(string text) => Uri.UnescapeDataString(text).Trim();
    }

    /// <summary>A name may have spaces after a separator, but where only a space parts it from the last value, it is one word.</summary>
    [GeneratedRegex(@"(?:(?:^\??|[&;,|])(?<name>[^=&;,|<>!]+)|\s(?<name>[^=&;,|<>!\s]+)\s*)(?<sign>[<>!]?=)")]
    private static partial Regex PairName();
}
