using System.Runtime.Intrinsics;
using RewriteService.Core.Joint;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Scanning;

/// <summary>For each block, a score that none of its cells lies below.</summary>
internal readonly struct BlockBounds(JointHistogram joint, Scratch scratch)
{
    /// <summary>The score of a bucket or a block that nothing can match in. Saturating sums never leave it.</summary>
    public const byte RuledOut = byte.MaxValue;

    private readonly byte[] _scores = scratch.Rent<byte>(BlockSummary.PaddedBlocks(joint.Cells));

    /// <summary>Padded to a multiple of 64.</summary>
    public Span<byte> Scores => _scores.AsSpan(0, BlockSummary.PaddedBlocks(joint.Cells));

    public void Clear()
    {
        Scores[..joint.Blocks].Clear();
        Scores[joint.Blocks..].Fill(RuledOut);
    }

    /// <summary>Of the 64 blocks from <paramref name="firstBlock"/> on, those whose bound is within a limit.</summary>
    public ulong Within(int firstBlock, int limit) => Vectors.AtMost(Vector512.Create(_scores, firstBlock), limit);

    /// <summary>The same for the blocks that are worth prefetching now, which a small table never has.</summary>
    public ulong WithinAhead(int firstBlock, int limit) =>
        joint.IsLarge && firstBlock + LookAhead < joint.Blocks ? Within(firstBlock + LookAhead, limit) : 0;
}
