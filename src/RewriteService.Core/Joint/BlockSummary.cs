using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Joint;

/// <summary>
/// What each block holds of one attribute, in few enough bytes that 64 blocks can be ruled out at once.
/// </summary>
internal abstract class BlockSummary
{
    /// <summary>Adds to each block's bound a number that no cell of the block scores below. Sums stop at 255.</summary>
    /// <param name="scores">A score for each bucket.</param>
    /// <param name="bounds">One for each block, padded to a multiple of 64.</param>
    public abstract void AddLowestScores(ReadOnlySpan<byte> scores, Span<byte> bounds);

    public static int PaddedBlocks(int cells) => BlocksFor(BlocksFor(cells)) * BlockSize;

    /// <summary>
    /// Takes note of some cells of a block. That can only lower its bounds, so it is safe beside readers.
    /// </summary>
    public abstract void Note(int block, ReadOnlySpan<byte> buckets);
}
