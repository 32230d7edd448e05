using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Joint;

/// <summary>
/// The vector steps that the scans are made of, each on the 64 cells of a block. Where the processor has narrower
/// registers, the runtime runs a Vector512 operation as two or four smaller ones.
/// </summary>
internal static class Vectors
{
    private const int CacheLine = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(Vector512<byte> bytes, int limit) =>
        Vector512.LessThanOrEqual(bytes, Vector512.Create((byte)limit)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtLeast(Vector512<byte> bytes, int limit) =>
        Vector512.GreaterThanOrEqual(bytes, Vector512.Create((byte)limit)).ExtractMostSignificantBits();

    /// <summary>The least of the bytes that are above the limit; 255 if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte MinAbove(Vector512<byte> bytes, int limit)
    {
        bytes |= Vector512.LessThanOrEqual(bytes, Vector512.Create((byte)limit));
        var half = Vector256.Min(bytes.GetLower(), bytes.GetUpper());
        var least = Vector128.Min(half.GetLower(), half.GetUpper());
        least = Vector128.Min(least, Vector128.Shuffle(least.AsUInt64(), Vector128.Create(1UL, 0)).AsByte());
        least = Vector128.Min(least, (least.AsUInt64() >> 32).AsByte());
        least = Vector128.Min(least, (least.AsUInt64() >> 16).AsByte());
        return Vector128.Min(least, (least.AsUInt64() >> 8).AsByte()).ToScalar();
    }

    /// <summary>A bit for each of the first 64 items that equals <paramref name="wanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal<T>(ReadOnlySpan<T> items, T wanted)
    {
        ulong bits = 0;
        for (var start = 0; start < 64; start += Vector512<T>.Count)
        {
            var equal = Vector512.Equals(Vector512.Create(items[start..]), Vector512.Create(wanted));
            bits |= equal.ExtractMostSignificantBits() << start;
        }

        return bits;
    }

    /// <summary>
    /// A bit for each of the first 64 codes that lies from <paramref name="first"/> to <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Between<T>(ReadOnlySpan<T> codes, T first, T last)
    {
        ulong bits = 0;
        for (var start = 0; start < 64; start += Vector512<T>.Count)
        {
            var lanes = Vector512.Create(codes[start..]);
            var inside = Vector512.GreaterThanOrEqual(lanes, Vector512.Create(first))
                & Vector512.LessThanOrEqual(lanes, Vector512.Create(last));
            bits |= inside.ExtractMostSignificantBits() << start;
        }

        return bits;
    }

    /// <summary>
    /// Starts some of 64 blocks on their way from memory. It is a hint, which reads nothing and cannot fault.
    /// </summary>
    public static unsafe void Prefetch<T>(ReadOnlySpan<T> cells, int firstBlock, ulong blocks)
        where T : unmanaged
    {
        fixed (T* first = cells)
        {
            foreach (var offset in (Sse.IsSupported && first is not null ? blocks : 0).Members())
            {
                var block = first + 64L * (firstBlock + offset);
                for (var start = 0; start < 64; start += CacheLine / sizeof(T))
                {
                    Sse.Prefetch0(block + start);
                }

                // A block need not start where a line does.
                Sse.Prefetch0(block + 63);
            }
        }
    }

    public static void Or(Span<ulong> bits, ReadOnlySpan<ulong> others)
    {
        var start = 0;
        for (; start + 8 <= bits.Length; start += 8)
        {
            (Vector512.Create<ulong>(bits[start..]) | Vector512.Create(others[start..])).CopyTo(bits[start..]);
        }

        for (; start < bits.Length; start++)
        {
            bits[start] |= others[start];
        }
    }

    /// <summary>The least of some numbers, of which there are a multiple of 8.</summary>
    public static double Min(ReadOnlySpan<double> values)
    {
        var lanes = Vector512.Create(values);
        for (var start = 8; start < values.Length; start += 8)
        {
            lanes = Vector512.MinNative(lanes, Vector512.Create(values[start..]));
        }

        var four = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return Math.Min(two[0], two[1]);
    }

    /// <summary>Sums stop at 255. The length is a multiple of 64.</summary>
    public static void AddSaturate(ReadOnlySpan<byte> values, Span<byte> sums)
    {
        for (var start = 0; start < sums.Length; start += Vector512<byte>.Count)
        {
            var sum = Vector512.AddSaturate(Vector512.Create<byte>(sums[start..]), Vector512.Create(values[start..]));
            sum.CopyTo(sums[start..]);
        }
    }

    /// <summary>
    /// bytes = (values - offset) * scale, rounded down and held from 0 to 255. The length is a multiple of 32.
    /// </summary>
    public static void Quantize(ReadOnlySpan<double> values, double offset, double scale, Span<byte> bytes)
    {
        var fours = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (var start = 0; start < fours.Length; start += 8)
        {
            var next = fours.Slice(start, 8);
            var low = Vector256.Narrow(Levels(next[0], next[1]), Levels(next[2], next[3]));
            var high = Vector256.Narrow(Levels(next[4], next[5]), Levels(next[6], next[7]));
            Vector256.Narrow(low, high).CopyTo(bytes[(4 * start)..]);
        }

        // Only AVX-512 converts doubles to integers of their width, so this goes by floats, which hold 0 to 255
        // exactly.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Vector256<uint> Levels(Vector256<double> first, Vector256<double> second) =>
            Vector256.ConvertToInt32Native(Vector256.Narrow(Level(first), Level(second))).AsUInt32();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Vector256<double> Level(Vector256<double> four) => Vector256.Floor(
            Vector256.ClampNative((four - Vector256.Create(offset)) * scale, default, Vector256.Create(255.0)));
    }
}
