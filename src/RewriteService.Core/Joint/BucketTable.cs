using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RewriteService.Core.Joint;

/// <summary>
/// A byte for each bucket, to be looked up for 64 cells at once. Made before a loop, it stays in two registers where
/// the processor has AVX-512.
/// </summary>
/// <param name="table">128 bytes, of which the first <paramref name="used"/> count.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct BucketTable(ReadOnlySpan<byte> table, int used)
{
    private readonly ReadOnlySpan<byte> _table = table;
    private readonly Vector512<byte> _low = Avx512Vbmi.IsSupported ? Vector512.Create(table) : default;
    private readonly Vector512<byte> _high = Avx512Vbmi.IsSupported ? Vector512.Create(table[64..]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<byte> LookUp(Vector512<byte> buckets) =>
        Avx512Vbmi.IsSupported ? Avx512Vbmi.PermuteVar64x8x2(_low, buckets, _high)
        : Avx2.IsSupported ? LookUpWithAvx2(_table, used, buckets)
        : LookUpPortably(_table, used, buckets);

    /// <summary>
    /// Sixteen table bytes at a time. This shuffle gives 0 only for a negative index, so a bucket is hit by its own
    /// sixteen and by all before them. Each sixteen therefore goes in as its difference from the last, which cancels
    /// that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> LookUpWithAvx2(ReadOnlySpan<byte> table, int used, Vector512<byte> buckets)
    {
        var parts = MemoryMarshal.Cast<byte, Vector128<byte>>(table)[..((used + 15) >> 4)];
        var sixteen = Vector256.Create((byte)16);
        var lower = buckets.GetLower();
        var upper = buckets.GetUpper();
        Vector256<byte> last = default, foundLower = default, foundUpper = default;
        foreach (ref readonly var part in parts)
        {
            var twice = Vector256.Create(part);
            foundLower ^= Avx2.Shuffle(twice ^ last, lower);
            foundUpper ^= Avx2.Shuffle(twice ^ last, upper);
            lower -= sixteen;
            upper -= sixteen;
            last = twice;
        }

        return Vector512.Create(foundLower, foundUpper);
    }

    /// <summary>Sixteen table bytes at a time: a shuffle gives 0 for an index outside them.</summary>
    public static Vector512<byte> LookUpPortably(ReadOnlySpan<byte> table, int used, Vector512<byte> buckets)
    {
        var (a, b) = (buckets.GetLower().GetLower(), buckets.GetLower().GetUpper());
        var (c, d) = (buckets.GetUpper().GetLower(), buckets.GetUpper().GetUpper());
        Vector128<byte> foundA = default, foundB = default, foundC = default, foundD = default;
        for (var start = 0; start < used; start += 16)
        {
            var part = Vector128.Create(table[start..]);
            var offset = Vector128.Create((byte)start);
            foundA |= Vector128.Shuffle(part, a - offset);
            foundB |= Vector128.Shuffle(part, b - offset);
            foundC |= Vector128.Shuffle(part, c - offset);
            foundD |= Vector128.Shuffle(part, d - offset);
        }

        return Vector512.Create(Vector256.Create(foundA, foundB), Vector256.Create(foundC, foundD));
    }
}
