using System.Runtime.InteropServices;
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

    /// <summary>So many blocks are probed together, which reads each plane in long runs.</summary>
    private const int Stretch = 64 * BlockSize;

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
        Span<byte> room = stackalloc byte[Math.Min(Stretch, bounds.Length)];
        for (var first = 0; first < bounds.Length; first += Stretch)
        {
            var least = room[..Math.Min(Stretch, bounds.Length - first)];
            least.Fill(otherwise);
            foreach (var probe in probes)
            {
                Lower(MemoryMarshal.Cast<byte, Vector512<byte>>(least), probe, first);
            }

            Vectors.AddSaturate(least, bounds.Slice(first, least.Length));
        }
    }

    /// <summary>Gives a probe's score to the blocks that hold one of its buckets, where that is lower.</summary>
    private void Lower(Span<Vector512<byte>> least, int probe, int firstBlock)
    {
        var score = Vector512.Create((byte)(probe >> 16));
        var bits = Vector512.Create((byte)probe);
        var plane = _planes.AsSpan((byte)(probe >> 8) * _planeLength + firstBlock, least.Length * BlockSize);
        var held = MemoryMarshal.Cast<byte, Vector512<byte>>(plane);
        for (var i = 0; i < least.Length; i++)
        {
            least[i] = Vector512.Min(least[i], Vector512.Equals(held[i] & bits, Vector512<byte>.Zero) | score);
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
