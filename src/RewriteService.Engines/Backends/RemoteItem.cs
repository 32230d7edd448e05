using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Core.Words;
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
        var hits = Measure(query, page).Select(one => one.Item.HitOf(query, one.Held.Values, one.Distance));
        return [.. query.Sort.Count > 0 ? hits : hits.OrderBy(hit => Math.Round(hit.Distance, TiedDecimals))];
    }

    /// <summary>Those that pass the answer's filter and have its words, by its sort and then nearest first.</summary>
    public static RemoteItem[] Passing(Answer answer, IReadOnlyList<RemoteItem> items)
    {
        var passing = Measure(answer.Query, items)
            .Where(one => answer.Terms.All(term => term.Admits(one.Held.Values[term.Attribute.Index])))
            .Where(one => answer.Words is not { } words
                || (words.All.All(one.Has) && (words.Any.Count == 0 || words.Any.Any(one.Has))));

        // Each pass is stable, so the last one decides most.
        var sorted = answer.Query.Sort.Reverse().Aggregate(passing.OrderBy(one => one.Distance), (before, key) =>
            before.OrderBy(
                one => one.ValueOf(key),
                Comparer<SortValue?>.Create((left, right) => SortValue.Compare(left, right, key.IsDescending))));
        return [.. sorted.Select(one => one.Item)];
    }

    private static IEnumerable<Measured> Measure(Query query, IReadOnlyList<RemoteItem> items)
    {
        CatalogItem[] held = [.. items.Select(item => item.InCatalog(query.Table))];
        var index = query.Words is null ? null : ItemWords.IndexOf(query.Table.Definition, held);
        var scorer = index is null ? null : query.ScorerIn(index);
        foreach (var (at, item) in held.Index())
        {
            var ofTerms = query.Terms.Sum(term => term.Share * term.DistanceOf(item.Values[term.Attribute.Index]));
            var distance = Math.Round(ofTerms + (scorer?.Distance(at) ?? 0), Hit.DecimalsOf(query));
            yield return new(items[at], item, distance, word => word.In(index!).Items.AsSpan().BinarySearch(at) >= 0);
        }
    }

    private CatalogItem InCatalog(Table table)
    {
        var texts =
            from column in table.Definition.Words
            let parts = AttributeField.Scalars(Field(column.EffectiveField))
            select KeyValuePair.Create(column.Column, string.Join('\n', parts));
        Scalar[][] values = [.. table.Attributes.Select(attribute => AttributeField.Of(table, attribute).Read(Field))];
        return new CatalogItem(Id, values, [.. texts]);
    }

    private Hit HitOf(Query query, IReadOnlyList<IReadOnlyList<Scalar>> values, double distance)
    {
        var attributes = query.Table.Attributes;
        var others = (Source ?? [])
            .Where(field => !attributes.Any(attribute => attribute.Definition.EffectiveField == field.Key))
            .Select(field => (field.Key, field.Value?.DeepClone()));
        var hit = new Hit(distance, Hit.Shown(query.Table, Id, values, others), Count: 1);
        return query.CountsProducts ? hit with { Product = Product ?? Id, Variants = Variants } : hit;
    }

    private sealed record Measured(RemoteItem Item, CatalogItem Held, double Distance, Func<QueryWord, bool> Has)
    {
        public SortValue? ValueOf(SortKey key) =>
            key.Attribute is null ? new SortValue(Distance) : SortValue.Of(key, [.. Held.Values[key.Attribute.Index]]);
    }
}
