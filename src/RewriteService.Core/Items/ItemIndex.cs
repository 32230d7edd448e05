using RewriteService.Core.Words;

namespace RewriteService.Core.Items;

/// <summary>
/// What a table knows of its single items. They are numbered in the order of their cells, so each cell owns a run of
/// them, and a query that needs nothing from here never looks.
/// </summary>
internal sealed class ItemIndex
{
    /// <summary>Where each cell's run starts, and last the number of items.</summary>
    private readonly int[] _firstItems;

    /// <summary>Only where queries start from items, as those with words do.</summary>
    private readonly int[]? _cells;

    public ItemIndex(int[] cellCounts, ItemIds? ids, ProductList? products, WordIndex? words)
    {
        Ids = ids;
        Products = products;
        Words = words;
        _firstItems = new int[cellCounts.Length + 1];
        for (var cell = 0; cell < cellCounts.Length; cell++)
        {
            _firstItems[cell + 1] = _firstItems[cell] + cellCounts[cell];
        }

        _cells = words is null ? null : new int[_firstItems[^1]];
        for (var cell = 0; _cells is not null && cell < cellCounts.Length; cell++)
        {
            _cells.AsSpan(_firstItems[cell], cellCounts[cell]).Fill(cell);
        }
    }

    public ItemIds? Ids { get; }

    public ProductList? Products { get; }

    public WordIndex? Words { get; }

    /// <summary>The cell's items run up to the first item of the next.</summary>
    public int FirstItemOf(int cell) => _firstItems[cell];

    public int CellOf(int item)
    {
        if (_cells is not null)
        {
            return _cells[item];
        }

        var found = Array.BinarySearch(_firstItems, item);
        return found >= 0 ? found : ~found - 1;
    }
}
