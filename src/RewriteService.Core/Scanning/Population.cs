using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Items;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>
/// What one query counts in a table's cells: their items or their products, less those that are excluded or gone.
/// </summary>
internal readonly struct Population
{
    private readonly JointHistogram _joint;
    private readonly ItemIndex? _index;
    private readonly int[] _excludedItems;

    /// <summary>The cell of each excluded item, so ascending too.</summary>
    private readonly int[] _excludedCells;
    private readonly bool _hasGaps;

    public Population(Query query, JointHistogram joint)
    {
        _joint = joint;
        _index = query.Table.ItemIndex;
        _excludedItems = query.ExcludedIds is { } ids ? Present(ids.Items, _index!) : [];
        _excludedCells = _excludedItems.Length == 0 ? [] : Array.ConvertAll(_excludedItems, _index!.CellOf);
        _hasGaps = _excludedItems.Length > 0 || _index?.Removals is not null;
        Products = query.CountsProducts ? _index?.Products : null;
    }

    /// <summary>Null if the query counts items.</summary>
    public ProductList? Products { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ItemsIn(int block, ulong cells) =>
        _joint.ItemsIn(block, cells) - (_hasGaps ? ExcludedIn(block, cells) + _index!.GoneFrom(block, cells) : 0);

    /// <summary>
    /// Writes the product of each item of some cells. There must be room for <see cref="ItemsIn"/> of them.
    /// </summary>
    public void CopyProducts(int block, ulong cells, Span<int> products)
    {
        var productOf = Products!.OfItem;
        var count = 0;
        if (!_hasGaps && _joint.HasOneItemToACell(block))
        {
            var ofBlock = productOf.AsSpan(_index!.FirstItemOf(block * BlockSize));
            foreach (var offset in cells.Members())
            {
                products[count++] = ofBlock[offset];
            }

            return;
        }

        foreach (var offset in cells.Members())
        {
            var (first, end) = ItemsOf(block * BlockSize + offset);
            for (var item = first; item < end; item++)
            {
                if (!IsExcluded(item))
                {
                    products[count++] = productOf[item];
                }
            }
        }
    }

    /// <summary>A cell's items, of which some may be excluded. Only in a table that knows its items.</summary>
    public (int First, int End) ItemsOf(int cell) => (_index!.FirstItemOf(cell), _index.FirstItemOf(cell + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsExcluded(int item) =>
        _hasGaps && (_index!.IsGone(item) || _excludedItems.AsSpan().BinarySearch(item) >= 0);

    private static int[] Present(int[] items, ItemIndex index) => Array.FindAll(items, item => !index.IsGone(item));

    private int ExcludedIn(int block, ulong cells)
    {
        var count = 0;
        var first = Sorted.Seek(_excludedCells, 0, block * BlockSize);
        for (var i = first; i < _excludedCells.Length && _excludedCells[i] / BlockSize == block; i++)
        {
            count += cells.Has(_excludedCells[i] % BlockSize) ? 1 : 0;
        }

        return count;
    }
}
