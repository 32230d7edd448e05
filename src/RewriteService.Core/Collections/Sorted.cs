using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RewriteService.Core.Collections;

internal static class Sorted
{
    /// <summary>The first index from <paramref name="from"/> on whose number is not below the one wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Seek(ReadOnlySpan<int> ascending, int from, int wanted)
    {
        // Most seeks are short, and one comparison of sixteen numbers ends them with no branch to guess wrong.
        if (from + Vector512<int>.Count <= ascending.Length)
        {
            var below = Vector512.LessThan(Vector512.Create(ascending[from..]), Vector512.Create(wanted));
            var passed = below.ExtractMostSignificantBits().Size();
            if (passed < Vector512<int>.Count)
            {
                return from + passed;
            }

            from += passed;
        }

        return Gallop(ascending, from, wanted);
    }

    private static int Gallop(ReadOnlySpan<int> ascending, int from, int wanted)
    {
        int low = from, high = from;
        for (var step = 16; high < ascending.Length && ascending[high] < wanted; step *= 2)
        {
            low = high + 1;
            high += step;
        }

        high = Math.Min(high, ascending.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (ascending[middle] < wanted)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
