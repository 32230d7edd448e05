using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Words;

namespace RewriteService.Core.Items;

/// <summary>
/// What a table knows of its single items. They are numbered in the order of their cells, so each cell owns a run of
/// them, and a query that needs nothing from here never looks. An item that is written later gets a cell of its own at
/// the end, and one that is removed keeps its number.
/// </summary>
internal sealed record ItemIndex
{
    /// <summary>Where each cell's run starts, and last the number of items.</summary>
    private readonly int[] _firstItems;

    /// <summary>Only where queries start from items, as those with words do.</summary>
    private readonly int[]? _cells;

    /// <param name="cellCounts">May go on past the table's cells, to make room for those to come.</param>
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

    public ItemIds? Ids { get; init; }

    public ProductList? Products { get; init; }

    public WordIndex? Words { get; init; }

    /// <summary>Null unless the table has been written to.</summary>
    public Removals? Removals { get; init; }

    public int Version { get; init; }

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

    public bool IsGone(int item) => Removals is not null && Removals.IsGone(item, Version);

    /// <summary>How many items have gone from some cells of a block.</summary>
    public int GoneFrom(int block, ulong cells)
    {
        var gone = 0;
        foreach (var offset in (cells & (Removals?.CellsOf(block) ?? 0)).Members())
        {
            var cell = block * JointHistogram.BlockSize + offset;
            gone += HasSeveral(cell) ? Removals!.GoneFrom(cell, Version) : IsGone(_firstItems[cell]) ? 1 : 0;
        }

        return gone;
    }

    public bool HasSeveral(int cell) => _firstItems[cell + 1] - _firstItems[cell] > 1;
}
