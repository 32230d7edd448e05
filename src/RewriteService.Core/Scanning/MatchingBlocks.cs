using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>Walks the blocks that hold a match, and gives the cells that match in each.</summary>
internal struct MatchingBlocks(JointHistogram joint, CellFilter filter)
{
    private BlockCells _cells;
    private int _firstBlock = -BlockSize;
    private ulong _blocks;

    public (int Block, ulong Cells) Current { get; private set; }

    public readonly MatchingBlocks GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_blocks == 0)
        {
            _firstBlock += BlockSize;
            if (_firstBlock >= joint.Blocks)
            {
                return false;
            }

            var candidates = filter.Candidates(_firstBlock);
            foreach (var offset in candidates.Members())
            {
                _cells[offset] = joint.CellsOf(_firstBlock + offset);
            }

            _blocks = candidates == 0 ? 0 : filter.Match(_firstBlock, candidates, _cells);
        }

        var next = _blocks.Lowest();
        _blocks = _blocks.Without(next, when: true);
        Current = (_firstBlock + next, _cells[next]);
        return true;
    }

    [InlineArray(BlockSize)]
    private struct BlockCells
    {
        private ulong _first;
    }
}
