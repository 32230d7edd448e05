using System.Collections.Concurrent;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;

namespace RewriteService.Core.Items;

/// <summary>
/// Which items have gone, and in which version of the table. Every view shares it and ignores what is later than its
/// own version, so a removal copies nothing.
/// </summary>
internal sealed class Removals(int cells, int items, Removals? earlier = null)
{
    /// <summary>0 for an item that is still there.</summary>
    private readonly int[] _versionOfItem = Room.Copy(earlier?._versionOfItem ?? [], items);
    private readonly ulong[] _cellsOfBlock = Room.Copy(earlier?._cellsOfBlock ?? [], JointHistogram.BlocksFor(cells));

    /// <summary>For the cells of several items, which would take long to go through.</summary>
    private readonly ConcurrentDictionary<int, Loss> _losses = earlier?._losses ?? [];

    public bool IsGone(int item, int version) => (uint)(_versionOfItem[item] - 1) < (uint)version;

    /// <summary>The cells of a block that have lost an item, in any version.</summary>
    public ulong CellsOf(int block) => _cellsOfBlock[block];

    /// <summary>Only for a cell of several items.</summary>
    public int GoneFrom(int cell, int version)
    {
        var loss = _losses.GetValueOrDefault(cell);
        while (loss?.Version > version)
        {
            loss = loss.Earlier;
        }

        return loss?.Total ?? 0;
    }

    public void Add(int item, int cell, bool sharesCell, int version)
    {
        _versionOfItem[item] = version;
        _cellsOfBlock[cell / JointHistogram.BlockSize] |= 1UL << cell;
        if (sharesCell)
        {
            var latest = _losses.GetValueOrDefault(cell);
            var earlier = latest?.Version == version ? latest.Earlier : latest;
            _losses[cell] = new Loss(version, (latest?.Total ?? 0) + 1, earlier);
        }
    }

    private sealed class Loss(int version, int total, Loss? earlier)
    {
        public int Version => version;

        public int Total => total;

        public Loss? Earlier => earlier;
    }
}
