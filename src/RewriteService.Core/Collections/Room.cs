using System.Runtime.CompilerServices;

namespace RewriteService.Core.Collections;

/// <summary>
/// Arrays that one writer appends to while others read. Each reader knows how much is its own, and keeps the array that
/// it was given, so neither an append nor a move to a larger array disturbs it.
/// </summary>
internal static class Room
{
    /// <summary>A copy of an array, with zeros after it.</summary>
    public static T[] Copy<T>(T[] array, int length)
    {
        var copy = new T[length];
        array.AsSpan(0, Math.Min(length, array.Length)).CopyTo(copy);
        return copy;
    }

    /// <summary>Room for so many and a part more, so that moving stays rare.</summary>
    public static int For(int length) => length + length / 8 + 64;

    /// <summary>Makes an array at least that long, and keeps its content.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = Copy(array, For(length));
        }
    }

    public static void Put<T>(ref T[] array, int index, T value)
    {
        Ensure(ref array, index + 1);
        array[index] = value;
    }
}
