using System.Runtime.InteropServices;

namespace RewriteService.Core.Collections;

/// <summary>Lends an empty list to work in, so that only what is kept of it needs memory of its own.</summary>
internal readonly ref struct SpareList<T>(List<T> items)
{
    /// <summary>A list that one huge request has stretched is not worth keeping.</summary>
    private const int LongestKept = 1024;

    [ThreadStatic]
    private static Stack<List<T>>? _idle;

    public List<T> Items => items;

    public static SpareList<T> Borrow() => new(_idle?.TryPop(out var list) == true ? list : []);

    /// <summary>A copy of the items, or <paramref name="alike"/> itself if it has the very same.</summary>
    public T[] Keep(IReadOnlyList<T> alike) =>
        alike is T[] array && CollectionsMarshal.AsSpan(items).SequenceEqual(array) ? array : items.ToArray();

    public void Dispose()
    {
        if (items.Capacity <= LongestKept)
        {
            items.Clear();
            (_idle ??= []).Push(items);
        }
    }
}
