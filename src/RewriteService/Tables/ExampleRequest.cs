using System.Text.Json.Nodes;
using RewriteService.Core;
using RewriteService.Core.Statistics;

namespace RewriteService.Tables;

internal static class ExampleRequest
{
    private const int AttributesAsked = 4;

    /// <summary>Asks for a middling value of a few attributes. These seldom go together, so there is something to relax.</summary>
    public static JsonObject For(Table table) => new()
    {
        ["table"] = table.Name,
        ["query"] = new JsonObject(table.Attributes
            .Where(attribute => attribute.Values.Count > 0)
            .Select(attribute => (attribute.Name, Value: attribute.Values[attribute.Values.Count / 2].ToString()))
            .Where(condition => condition.Value.Length <= Limits.MaxTextLength)
            .Take(AttributesAsked)
            .Select(condition => KeyValuePair.Create(condition.Name, (JsonNode?)condition.Value))),
    };
}
