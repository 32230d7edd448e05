using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>Lets a backend judge its own copies of items by the rules that the rewrite used for their words.</summary>
internal static class ItemWords
{
    /// <summary>Adds an item's words and ends it.</summary>
    public static void Add(this WordIndexBuilder builder, TableDefinition table, CatalogItem item)
    {
        foreach (var value in item.Values.SelectMany(values => values).Where(value => value.Kind == ScalarKind.Text))
        {
            builder.Add(Place.Value, value.ToString());
        }

        foreach (var (position, column) in table.Words.Index())
        {
            builder.Add(column.Place, item.TextOf(column), position);
        }

        builder.EndItem();
    }

    /// <summary>An index of some items, numbered in their order.</summary>
    public static WordIndex IndexOf(TableDefinition table, IReadOnlyList<CatalogItem> items)
    {
        WordIndexBuilder builder = new(Analyzer.For(table.Language)!);
        foreach (var item in items)
        {
            builder.Add(table, item);
        }

        return builder.Finish([.. Enumerable.Range(0, items.Count)]);
    }

    /// <summary>Null if the query has no words.</summary>
    public static WordScorer? ScorerIn(this Query query, WordIndex index) =>
        query.Words is { } words ? new WordScorer(words.In(index), query.TotalWeight) : null;
}
