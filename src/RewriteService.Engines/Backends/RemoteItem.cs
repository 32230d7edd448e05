using System.Text.Json.Nodes;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends;

/// <summary>An item in the JSON that a shop's index returns.</summary>
/// <param name="Field">Gives a field by its name in the index.</param>
/// <param name="Source">The fields to show beside the attributes.</param>
internal sealed record RemoteItem(string? Id, Func<string, JsonNode?> Field, JsonObject? Source)
{
    /// <summary>Coarse enough that what an engine took for a tie stays one.</summary>
    private const int TiedDecimals = 9;

    public string? Product { get; init; }

    public int? Variants { get; init; }

    /// <summary>
    /// Measures the items here, so that a distance is the same whatever an engine scores. An engine's order is only as
    /// fine as its ranking, and within a page we know better.
    /// </summary>
    public static Hit[] HitsOf(Query query, IReadOnlyList<RemoteItem> page)
    {
        CatalogItem[] items = [.. page.Select(item => item.InCatalog(query.Table))];
        var words = query.Words is null ? null : query.ScorerIn(ItemWords.IndexOf(query.Table.Definition, items));
        var hits = page.Select((item, i) => item.HitOf(query, items[i].Values, words?.Distance(i) ?? 0));
        return [.. query.Sort.Count > 0 ? hits : hits.OrderBy(hit => Math.Round(hit.Distance, TiedDecimals))];
    }

    public static double DistanceOf(Query query, IReadOnlyList<IReadOnlyList<Scalar>> values) =>
        query.Terms.Sum(term => term.Share * term.DistanceOf(values[term.Attribute.Index]));

    /// <summary>For each attribute, in its own unit.</summary>
    public Scalar[][] ValuesIn(Table table) =>
        [.. table.Attributes.Select(attribute => AttributeField.Of(table, attribute).Read(Field))];

    private CatalogItem InCatalog(Table table)
    {
        var texts = table.Definition.Words.Select(column =>
            KeyValuePair.Create(column.Column, string.Join('\n', AttributeField.Scalars(Field(column.EffectiveField)))));
        return new CatalogItem(Id, ValuesIn(table), [.. texts]);
    }

    private Hit HitOf(Query query, IReadOnlyList<IReadOnlyList<Scalar>> values, double ofWords)
    {
        var attributes = query.Table.Attributes;
        var others = (Source ?? [])
            .Where(field => !attributes.Any(attribute => attribute.Definition.EffectiveField == field.Key))
            .Select(field => (field.Key, field.Value?.DeepClone()));
        var distance = Math.Round(DistanceOf(query, values) + ofWords, Hit.DecimalsOf(query));
        var hit = new Hit(distance, Hit.Shown(query.Table, Id, values, others), Count: 1);
        return query.CountsProducts ? hit with { Product = Product ?? Id, Variants = Variants } : hit;
    }
}
