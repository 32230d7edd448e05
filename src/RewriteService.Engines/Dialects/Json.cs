using System.Text.Json.Nodes;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Dialects;

/// <summary>Short ways to build JSON, so that a query reads like the JSON that it makes.</summary>
internal static class Json
{
    public static JsonObject Object(string name, JsonNode? value) => new() { [name] = value };

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray Array(IEnumerable<string> items) => Array(items.Select(item => (JsonNode)item));

    public static JsonArray Array(IEnumerable<Scalar> items) => Array(items.Select(Value));

    public static JsonNode Value(Scalar value) => value.Kind switch
    {
        ScalarKind.Number => JsonValue.Create(value.Number),
        ScalarKind.Boolean => JsonValue.Create(value.IsTrue),
        _ => JsonValue.Create(value.ToString()),
    };
}
