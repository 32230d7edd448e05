namespace RewriteService.Core.Collections;

internal static class Sorted
{
    /// <summary>The first index from <paramref name="from"/> on whose number is not below the one wanted.</summary>
    public static int Seek(ReadOnlySpan<int> ascending, int from, int wanted)
    {
        // Most seeks are short, so the steps start small and double.
        int low = from, high = from;
        for (var step = 1; high < ascending.Length && ascending[high] < wanted; step *= 2)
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
