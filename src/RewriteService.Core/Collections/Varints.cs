using System.Runtime.CompilerServices;

namespace RewriteService.Core.Collections;

/// <summary>Whole numbers in as few bytes as they need: seven bits to a byte, the lowest first.</summary>
internal static class Varints
{
    private const int More = 0x80;

    public static void AddVarint(this List<byte> bytes, ulong number)
    {
        for (; number >= More; number >>= 7)
        {
            bytes.Add((byte)(number | More));
        }

        bytes.Add((byte)number);
    }

    /// <summary>Takes a number off the front. Damaged bytes give one that is too large for any use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong TakeVarint(ref ReadOnlySpan<byte> bytes)
    {
        if (bytes is [< More and var small, .. var rest])
        {
            bytes = rest;
            return small;
        }

        return TakeLongVarint(ref bytes);
    }

    private static ulong TakeLongVarint(ref ReadOnlySpan<byte> bytes)
    {
        ulong number = 0;
        for (var length = 0; length < bytes.Length && length < 9; length++)
        {
            number |= (ulong)(bytes[length] & ~More) << 7 * length;
            if (bytes[length] < More)
            {
                bytes = bytes[(length + 1)..];
                return number;
            }
        }

        bytes = [];
        return ulong.MaxValue;
    }
}
