using System.Runtime.Intrinsics;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Joint;

/// <summary>
/// Each block's lowest and highest bucket. It suits numbers, whose scores fall to one trough and rise again.
/// </summary>
internal sealed class RangeSummary : BlockSummary
{
    private readonly byte[] _lowest;
    private readonly byte[] _highest;
    private readonly int _bucketCount;

    public RangeSummary(int cells, int bucketCount)
    {
        _bucketCount = bucketCount;
        _lowest = new byte[PaddedBlocks(cells)];
        _highest = new byte[_lowest.Length];
        Array.Fill(_lowest, (byte)(bucketCount - 1));
    }

    public override void Note(int block, ReadOnlySpan<byte> buckets)
    {
        foreach (var bucket in buckets)
        {
            _lowest[block] = Math.Min(_lowest[block], bucket);
            _highest[block] = Math.Max(_highest[block], bucket);
        }
    }

    public override void AddLowestScores(ReadOnlySpan<byte> scores, Span<byte> bounds)
    {
        // A block lies both in the buckets from its lowest on and in those up to its highest, so both minima bound it.
        Span<byte> leastFrom = stackalloc byte[BucketLayout.MaxBuckets];
        Span<byte> leastUpTo = stackalloc byte[BucketLayout.MaxBuckets];
        int from = byte.MaxValue, upTo = byte.MaxValue;
        for (int up = 0, down = _bucketCount - 1; down >= 0; up++, down--)
        {
            upTo = Math.Min(upTo, scores[up]);
            from = Math.Min(from, scores[down]);
            leastUpTo[up] = (byte)upTo;
            leastFrom[down] = (byte)from;
        }

        var byLowest = new BucketTable(leastFrom, _bucketCount);
        var byHighest = new BucketTable(leastUpTo, _bucketCount);
        for (var start = 0; start < bounds.Length; start += BlockSize)
        {
            var least = Vector512.Max(
                byLowest.LookUp(Vector512.Create(_lowest, start)), byHighest.LookUp(Vector512.Create(_highest, start)));
            Vector512.AddSaturate(Vector512.Create<byte>(bounds[start..]), least).CopyTo(bounds[start..]);
        }
    }
}
