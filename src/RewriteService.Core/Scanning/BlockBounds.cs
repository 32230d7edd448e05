using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>For each block, a score that none of its cells lies below.</summary>
internal sealed class BlockBounds
{
    /// <summary>The score of a bucket or a block that nothing can match in. Saturating sums never leave it.</summary>
    public const byte RuledOut = byte.MaxValue;

    private byte[] _scores = [];
    private int _length;

    /// <summary>The blocks before this one are worth prefetching. A small table has none.</summary>
    private int _prefetchedBlocks;

    /// <summary>Padded to a multiple of 64.</summary>
    public Span<byte> Scores => _scores.AsSpan(0, _length);

    public void Clear(JointHistogram joint)
    {
        _length = BlockSummary.PaddedBlocks(joint.Cells);
        _prefetchedBlocks = joint.IsLarge ? joint.Blocks : 0;
        Room.Ensure(ref _scores, _length);
        Scores[..joint.Blocks].Clear();
        Scores[joint.Blocks..].Fill(RuledOut);
    }

    /// <summary>Of the 64 blocks from <paramref name="firstBlock"/> on, those whose bound is within a limit.</summary>
    public ulong Within(int firstBlock, int limit) => Vectors.AtMost(Vector512.Create(_scores, firstBlock), limit);

    /// <summary>The same for the blocks that are worth prefetching now.</summary>
    public ulong WithinAhead(int firstBlock, int limit) =>
        firstBlock + LookAhead < _prefetchedBlocks ? Within(firstBlock + LookAhead, limit) : 0;
}
