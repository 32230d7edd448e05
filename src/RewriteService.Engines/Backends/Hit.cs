using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;

namespace RewriteService.Engines.Backends;

/// <param name="Item">The id, the attributes that it has, under their names, and the other fields.</param>
/// <param name="Count">How many items the hit stands for: more than one for a row of a pre-grouped catalog.</param>
public sealed record Hit(double Distance, JsonObject Item, int Count)
{
    /// <summary>The key of the product that the hit stands for; null unless products are counted.</summary>
    internal string? Product { get; init; }

    /// <summary>How many of that product's variants match; null if the index cannot say.</summary>
    internal int? Variants { get; init; }

    /// <summary>The places to which a distance is rounded.</summary>
    internal static int DecimalsOf(Query query) => query.Words is null ? 12 : 10;

    /// <param name="values">For each attribute of the table, in the attribute's own unit.</param>
    internal static JsonObject Shown(
        Table table,
        string? id,
        IReadOnlyList<IReadOnlyList<Scalar>> values,
        IEnumerable<(string Name, JsonNode? Value)> others)
    {
        JsonObject item = [];
        if (id is not null)
        {
            item["id"] = id;
        }

        foreach (var attribute in table.Attributes.Where(attribute => values[attribute.Index].Count > 0))
        {
            var kind = attribute.Kind;
            Scalar[] shown = [.. values[attribute.Index].Select(value => kind.ShowInItem(attribute, value))];
            item[attribute.Name] = attribute.IsMultiValued || shown.Length > 1
                ? Json.Array(shown)
                : Json.Value(shown[0]);
        }

        foreach (var (name, value) in others.Where(other => other.Value is not null))
        {
            item.TryAdd(name, value);
        }

        return item;
    }
}
