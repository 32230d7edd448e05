using System.Runtime.Intrinsics;
using RewriteService.Core.Collections;
using static RewriteService.Core.Joint.JointHistogram;

namespace RewriteService.Core.Joint;

/// <summary>
/// A bit for each bucket that a block holds. It suits categories, where a few scattered values score low.
/// </summary>
internal sealed class PresenceSummary : BlockSummary
{
    /// <summary>Enough for any yes-or-no table, which needs one probe for each plane at most.</summary>
    private const int MaxProbes = BucketLayout.MaxBuckets / 8;

    /// <summary>Plane p has a byte for each block, with the bits of buckets 8p to 8p + 7.</summary>
    private readonly byte[] _planes;
    private readonly int _planeLength;
    private readonly int _bucketCount;

    public PresenceSummary(int cells, int bucketCount)
    {
        _bucketCount = bucketCount;
        _planeLength = PaddedBlocks(cells);
        _planes = new byte[(bucketCount + 7) / 8 * _planeLength];
    }

    public override void Note(int block, ReadOnlySpan<byte> buckets)
    {
        foreach (var bucket in buckets)
        {
            _planes[bucket / 8 * _planeLength + block] |= (byte)(1 << bucket % 8);
        }
    }

    public override void AddLowestScores(ReadOnlySpan<byte> scores, Span<byte> bounds)
    {
        Span<int> probes = stackalloc int[BucketLayout.MaxBuckets];
        probes = probes[..ChooseProbes(scores, probes, out var otherwise)];
        for (var start = 0; start < bounds.Length; start += BlockSize)
        {
            var least = Vector512.Create(otherwise);
            foreach (var probe in probes)
            {
                var (score, plane, bits) = ((byte)(probe >> 16), (byte)(probe >> 8), (byte)probe);
                var held = Vector512.Create(_planes, plane * _planeLength + start) & Vector512.Create(bits);
                least = Vector512.Min(least, Vector512.Equals(held, Vector512<byte>.Zero) | Vector512.Create(score));
            }

            Vector512.AddSaturate(Vector512.Create<byte>(bounds[start..]), least).CopyTo(bounds[start..]);
        }
    }

    /// <summary>
    /// The lowest-scoring buckets, packed as score, plane and bits. A block with none of them scores at least
    /// <paramref name="otherwise"/>.
    /// </summary>
    private int ChooseProbes(ReadOnlySpan<byte> scores, Span<int> probes, out byte otherwise)
    {
        otherwise = scores[_bucketCount - 1];
        var count = 0;
        for (var start = 0; start < _bucketCount && otherwise > 0; start += 64)
        {
            var lower = Vectors.AtMost(Vector512.Create(scores[start..]), otherwise - 1);
            foreach (var offset in (lower & BitSets.First(_bucketCount - start)).Members())
            {
                var bucket = start + offset;
                var probe = scores[bucket] << 16 | bucket / 8 << 8;
                if (count == 0 || (probes[count - 1] & ~0xFF) != probe)
                {
                    probes[count++] = probe;
                }

                probes[count - 1] |= 1 << bucket % 8;
            }
        }

        if (count > MaxProbes)
        {
            probes[..count].Sort();
            otherwise = (byte)(probes[MaxProbes] >> 16);
        }

        return Math.Min(count, MaxProbes);
    }
}
