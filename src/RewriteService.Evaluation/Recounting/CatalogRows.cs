using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Evaluation.Recounting;

/// <summary>A table's rows in an inverted index of their own, which shares no count with the table's histograms.</summary>
internal sealed class CatalogRows
{
    private readonly RowColumn[] _columns;
    private readonly int[] _itemsOfRow;
    private readonly Lazy<ILookup<string?, int>> _rowsOfId;

    public CatalogRows(Table table, IEnumerable<CatalogItem> items)
    {
        RowColumn.Builder[] columns = [.. table.Attributes.Select(attribute => new RowColumn.Builder(attribute))];
        List<int> itemsOfRow = [];
        List<string?> ids = [];
        foreach (var item in items)
        {
            for (var attribute = 0; attribute < columns.Length; attribute++)
            {
                columns[attribute].Add(itemsOfRow.Count, item.Values[attribute]);
            }

            itemsOfRow.Add(item.Count);
            ids.Add(item.Id?.Trim() is { Length: > 0 } id ? id : null);
        }

        _itemsOfRow = [.. itemsOfRow];
        _rowsOfId = new(() => ids.Index().ToLookup(row => row.Item, row => row.Index));
        _columns = Array.ConvertAll(columns, column => column.Build(Count));
    }

    public int Count => _itemsOfRow.Length;

    /// <summary>How many items each row stands for: more than one in a pre-grouped catalog.</summary>
    public ReadOnlySpan<int> ItemsOfRow => _itemsOfRow;

    public RowColumn this[Term term] => _columns[term.Attribute.Index];

    /// <summary>For each of a query's conditions, the rows that meet it as asked.</summary>
    public RowSet[] Meeting(Query query) => [.. query.Terms.Select(term => this[term].Meeting(term))];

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
