using System.Text.Json.Nodes;
using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Tables;

internal static class ExampleRequest
{
    private const int AttributesAsked = 4;

    /// <summary>
    /// Asks for a middling value of a few attributes. These seldom go together, so there is something to relax.
    /// </summary>
    public static JsonObject For(Table table) => new()
    {
        ["table"] = table.Name,
        ["query"] = new JsonObject(table.Attributes
            .Where(attribute => attribute.Values.Count > 0 && attribute.Kind.IsListable)
            .Select(attribute => (attribute.Name, Value: Middling(attribute).ToString()))
            .Where(condition => condition.Value.Length <= Limits.MaxTextLength)
            .Take(AttributesAsked)
            .Select(condition => KeyValuePair.Create(condition.Name, (JsonNode?)condition.Value))),
    };

    private static Scalar Middling(TableAttribute attribute) =>
        attribute.Kind.Show(attribute, attribute.Values[attribute.Values.Count / 2]);
}
