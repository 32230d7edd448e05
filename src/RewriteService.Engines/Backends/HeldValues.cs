using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends;

/// <summary>Reads an item's attributes out of the JSON that a shop's index returns.</summary>
internal static class HeldValues
{
    /// <param name="fields">By their names in the index.</param>
    public static IReadOnlyList<Scalar>[] Of(Table table, JsonObject? fields) =>
    [
        .. table.Attributes.Select(AttributeField.Of)
            .Select(field => Scalars(fields?[field.Name]).Select(field.FromIndex).OfType<Scalar>().ToArray()),
    ];

    /// <summary>The fields that are not attributes.</summary>
    public static IEnumerable<(string Name, JsonNode? Value)> Others(Table table, JsonObject? fields) =>
        (fields ?? []).Where(field => !table.Attributes.Any(attribute => attribute.Definition.EffectiveField == field.Key))
            .Select(field => (field.Key, field.Value?.DeepClone()));

    private static IEnumerable<Scalar> Scalars(JsonNode? held) => held?.GetValueKind() switch
    {
        JsonValueKind.Array => held.AsArray().SelectMany(Scalars),
        JsonValueKind.String => [held.GetValue<string>()],
        JsonValueKind.Number when held.AsValue().TryGetValue(out double number) && double.IsFinite(number) => [number],
        JsonValueKind.True or JsonValueKind.False => [held.GetValue<bool>()],
        _ => [],
    };
}
