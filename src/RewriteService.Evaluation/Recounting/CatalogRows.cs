using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Evaluation.Recounting;

/// <summary>
/// A table's rows in an inverted index of their own, which shares no count with the table's histograms.
/// </summary>
internal sealed class CatalogRows
{
    private readonly RowColumn[] _columns;
    private readonly int[] _itemsOfRow;
    private readonly Lazy<ILookup<string?, int>> _rowsOfId;
    private readonly Lazy<RowProducts> _products;
    private readonly Lazy<RowWords> _words;

    /// <param name="readItems">Is called again if a query has words.</param>
    public CatalogRows(Table table, Func<IEnumerable<CatalogItem>> readItems)
    {
        RowColumn.Builder[] columns = [.. table.Attributes.Select(attribute => new RowColumn.Builder(attribute))];
        List<int> itemsOfRow = [];
        List<string?> ids = [];
        List<string?> products = [];
        foreach (var item in readItems())
        {
            for (var attribute = 0; attribute < columns.Length; attribute++)
            {
                columns[attribute].Add(itemsOfRow.Count, item.Values[attribute]);
            }

            itemsOfRow.Add(item.Count);
            ids.Add(ItemKeys.IdOf(item, table));
            products.Add(ItemKeys.ProductOf(item));
        }

        _itemsOfRow = [.. itemsOfRow];
        _rowsOfId = new(() => ids.Index().ToLookup(row => row.Item, row => row.Index));
        _products = new(() => new RowProducts(products));
        _words = new(() => new RowWords(table.Definition, readItems()));
        _columns = Array.ConvertAll(columns, column => column.Build(Count));
    }

    public int Count => _itemsOfRow.Length;

    /// <summary>How many items each row stands for: more than one in a pre-grouped catalog.</summary>
    public ReadOnlySpan<int> ItemsOfRow => _itemsOfRow;

    public RowProducts Products => _products.Value;

    public RowWords Words => _words.Value;

    public RowColumn this[Term term] => _columns[term.Attribute.Index];

    public static IEnumerable<QueryWord> WordsWantedBy(Query query) =>
        query.Words?.Words.Where(word => word.Role == WordRole.Wanted) ?? [];

    /// <summary>
    /// For each of a query's conditions, and then each word that it wants, the rows that meet it as asked.
    /// </summary>
    public RowSet[] Meeting(Query query) =>
    [
        .. query.Terms.Select(term => this[term].Meeting(term)),
        .. WordsWantedBy(query).Select(word => Words.Having(word)),
    ];

    /// <summary>The items, or the products if the query counts those, that are in all the sets.</summary>
    public int CountOf(Query query, IEnumerable<RowSet> sets) =>
        query.CountsProducts ? Products.CountIn(Intersect(query, sets)) : ItemsIn(Intersect(query, sets));

    /// <summary>The rows that are in all the sets, and whose ids the query does not exclude.</summary>
    public RowSet Intersect(Query query, IEnumerable<RowSet> sets)
    {
        var excluded = new RowSet(Count);
        foreach (var id in query.ExcludedIds?.Ids ?? [])
        {
            excluded.Add([.. _rowsOfId.Value[id]]);
        }

        var rows = excluded.Invert();
        foreach (var set in sets)
        {
            rows.IntersectWith(set);
        }

        return rows;
    }

    public int ItemsIn(RowSet rows)
    {
        var items = 0;
        foreach (var row in rows)
        {
            items += _itemsOfRow[row];
        }

        return items;
    }
}
