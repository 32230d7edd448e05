using System.Text.Json.Nodes;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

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

    /// <summary>Measures the item here, so that its distance is the same whatever an engine scores.</summary>
    /// <param name="values">For each attribute of the table, in the attribute's own unit.</param>
    internal static Hit Of(
        Query query, string? id, IReadOnlyList<IReadOnlyList<Scalar>> values, IEnumerable<(string, JsonNode?)> others)
    {
        var distance = query.Terms.Sum(term => term.Share * DistanceOf(term, values[term.Attribute.Index]));
        return new Hit(Math.Round(distance, DecimalsOf(query)), Shown(query.Table, id, values, others), Count: 1);
    }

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
            Scalar[] shown = [.. values[attribute.Index].Select(value => Shown(attribute, value))];
            item[attribute.Name] = attribute.IsMultiValued || shown.Length > 1 ? Json.Array(shown) : Json.Value(shown[0]);
        }

        foreach (var (name, value) in others.Where(other => other.Value is not null))
        {
            item.TryAdd(name, value);
        }

        return item;
    }

    /// <summary>An index may hold true where the catalog, and so its table of distances, says "yes".</summary>
    private static double DistanceOf(Term term, IReadOnlyList<Scalar> held)
    {
        var domain = term.Attribute.Values;
        return term.DistanceOf([.. held.Select(Respelled)]);

        Scalar Respelled(Scalar value) => domain.CodeOfSpelling(value) is >= 0 and var code ? domain[code] : value;
    }

    private static Scalar Shown(TableAttribute attribute, Scalar value) =>
        attribute.Definition.FieldType == FieldType.Boolean && Scalar.TruthOf(value.ToString()) is { } truth ? truth : value;
}
