using System.Numerics;
using System.Runtime.InteropServices;

namespace RewriteService.Core.Joint;

/// <summary>Copies a column's entries after new values have come in between the old.</summary>
internal static class Renumbering
{
    /// <summary>With more gaps than this, looking each entry up is as fast.</summary>
    private const int MostGapsCompared = 16;

    /// <param name="entries">Whole blocks of them.</param>
    /// <param name="newEntries">For each old entry, its new number. They ascend.</param>
    public static T[]? Of<T>(T[]? entries, int[] newEntries)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (entries is null)
        {
            return null;
        }

        var renumbered = GC.AllocateUninitializedArray<T>(entries.Length);
        if (newEntries[^1] - (newEntries.Length - 1) <= MostGapsCompared)
        {
            CountGapsBelow(entries, GapsOf<T>(newEntries), renumbered);
            return renumbered;
        }

        for (var cell = 0; cell < entries.Length; cell++)
        {
            renumbered[cell] = T.CreateTruncating(newEntries[int.CreateTruncating(entries[cell])]);
        }

        return renumbered;
    }

    /// <summary>For each new value, the first old entry that it pushes up.</summary>
    private static Vector<T>[] GapsOf<T>(int[] newEntries)
        where T : IBinaryInteger<T>
    {
        List<Vector<T>> gaps = [];
        for (var entry = 0; entry < newEntries.Length; entry++)
        {
            while (entry + gaps.Count < newEntries[entry])
            {
                gaps.Add(new Vector<T>(T.CreateTruncating(entry)));
            }
        }

        return [.. gaps];
    }

    private static void CountGapsBelow<T>(ReadOnlySpan<T> entries, Vector<T>[] gaps, Span<T> renumbered)
        where T : unmanaged
    {
        var from = MemoryMarshal.Cast<T, Vector<T>>(entries);
        var to = MemoryMarshal.Cast<T, Vector<T>>(renumbered);
        for (var i = 0; i < from.Length; i++)
        {
            var moved = from[i];
            foreach (var gap in gaps)
            {
                // A comparison that holds gives -1.
                moved -= Vector.GreaterThanOrEqual(from[i], gap);
            }

            to[i] = moved;
        }
    }
}
