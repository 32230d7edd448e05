using RewriteService.Core.Collections;
using RewriteService.Core.Items;
using RewriteService.Core.Schema;
using RewriteService.Core.Words;

namespace RewriteService.Core.Building;

/// <summary>Keeps each item's cell, id, product and words, and at the end numbers the items in cell order.</summary>
internal sealed class ItemCollector(TableDefinition definition)
{
    private readonly List<int> _cells = [];
    private readonly KeyColumn? _ids = definition.IdColumn is not null || definition.HasProducts ? new() : null;
    private readonly KeyColumn? _products = definition.HasProducts ? new() : null;

    public WordIndexBuilder? Words { get; } =
        definition.Words.Count > 0 ? new WordIndexBuilder(Analyzer.For(definition.Language)!) : null;

    public static bool IsNeededFor(TableDefinition table) =>
        table.Joint && (table.IdColumn is not null || table.HasProducts || table.Words.Count > 0);

    public void SetId(ReadOnlySpan<char> id) => _ids?.Set(id);

    public void SetProduct(ReadOnlySpan<char> key) => _products?.Set(key);

    public void EndItem(int cell)
    {
        _cells.Add(cell);
        _ids?.EndItem();
        _products?.EndItem();
        Words?.EndItem();
    }

    /// <param name="placeOfCell">For each cell as it was numbered on the way, its final number.</param>
    public ItemIndex? Finish(int[] placeOfCell, int[] cellCounts, Action<string> warn)
    {
        var ids = _ids?.Keys.Finish();
        var products = _products?.Keys.Finish();

        // Going by id within a cell keeps the result independent of the order of the rows.
        var tieBreaks = ids?.Ranks ?? products?.Ranks;
        int[] order = [.. Enumerable.Range(0, _cells.Count)];
        var sortKeys = Array.ConvertAll(
            order, row => (long)placeOfCell[_cells[row]] << 32 | (uint)(tieBreaks?[row] ?? row));
        Array.Sort(sortKeys, order);

        var itemIds = ids is var (idKeys, idRanks) ? ItemIds.Of(idKeys, InOrder(idRanks)) : null;
        var productList = products is var (keys, ranks) ? ProductList.Of(keys, InOrder(ranks)) : null;
        if (itemIds is not null && definition.IdColumn is not null)
        {
            WarnOfFaults(itemIds, warn);
        }

        itemIds = itemIds is { Keys.Count: > 0 } ? itemIds : null;
        var words = Words?.Finish(order);
        var isEmpty = itemIds is null && productList is null && words is null;
        return isEmpty ? null : new ItemIndex(cellCounts, itemIds, productList, words);

        int[] InOrder(int[] byRow) => Array.ConvertAll(order, row => byRow[row]);
    }

    private void WarnOfFaults(ItemIds ids, Action<string> warn)
    {
        var column = $"Table '{definition.Name}', id column '{definition.IdColumn}'";
        var missing = _cells.Count - ids.Items.Length;
        if (missing > 0)
        {
            warn($"{column}: {missing} of {_cells.Count} items have no id. "
                + "They count, but a request cannot exclude them.");
        }

        int[] repeated = [.. Enumerable.Range(0, ids.Keys.Count).Where(rank => ids.ItemsAt(rank).Length > 1)];
        if (repeated.Length > 0)
        {
            warn($"{column}: ids are repeated ({repeated.Length} of them, such as '{ids.Keys[repeated[0]]}'). "
                + "Every row counts, but a request cannot exclude one row of an id without the others.");
        }
    }

    /// <summary>One key for each item, which is empty unless it was set.</summary>
    private sealed class KeyColumn
    {
        private bool _isSet;

        public SortedKeys.Builder Keys { get; } = new();

        public void Set(ReadOnlySpan<char> key)
        {
            if (!_isSet)
            {
                Keys.Add(key.Trim());
                _isSet = true;
            }
        }

        public void EndItem()
        {
            Set([]);
            _isSet = false;
        }
    }
}
