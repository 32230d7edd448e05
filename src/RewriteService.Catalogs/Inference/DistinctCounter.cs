using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace RewriteService.Catalogs.Inference;

/// <summary>Estimates how many distinct texts it has seen, to about 2%, in 4 KB (HyperLogLog).</summary>
internal sealed class DistinctCounter
{
    private const int IndexBits = 12;
    private const int Registers = 1 << IndexBits;

    private readonly byte[] _longestRuns = new byte[Registers];

    public double Estimate
    {
        get
        {
            var raw = 0.7213 * Registers * Registers / _longestRuns.Sum(run => Math.ScaleB(1, -run));
            var unused = _longestRuns.AsSpan().Count((byte)0);
            return raw <= 2.5 * Registers && unused > 0 ? Registers * Math.Log((double)Registers / unused) : raw;
        }
    }

    public void Add(ReadOnlySpan<char> text)
    {
        var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));
        ref var longest = ref _longestRuns[hash >> (64 - IndexBits)];
        longest = Math.Max(longest, (byte)(BitOperations.LeadingZeroCount(hash << IndexBits) + 1));
    }
}
