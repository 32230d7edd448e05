using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>The postings of a stem that written items have. One thread adds to them while others read.</summary>
internal sealed class GrowingPostings(Postings built)
{
    private int[] _items = WithRoom<int>(built.Items);
    private Occurrence[] _occurrences = WithRoom<Occurrence>(built.Occurrences);
    private volatile int _count = built.Count;

    public Postings Before(int item)
    {
        // The count is written last and read first, so the arrays have at least so many.
        var count = _count;
        var items = new ArraySegment<int>(Volatile.Read(ref _items), 0, count);
        count = count == 0 || items[^1] < item ? count : Sorted.Seek(items, 0, item);
        return new Postings(items[..count], new(Volatile.Read(ref _occurrences), 0, count));
    }

    public void Add(int item, Occurrence occurrence)
    {
        var count = _count;
        if (count == _items.Length)
        {
            Volatile.Write(ref _items, WithRoom<int>(_items));
            Volatile.Write(ref _occurrences, WithRoom<Occurrence>(_occurrences));
        }

        _items[count] = item;
        _occurrences[count] = occurrence;
        _count = count + 1;
    }

    private static T[] WithRoom<T>(ReadOnlySpan<T> held)
    {
        var larger = new T[held.Length + held.Length / 8 + 4];
        held.CopyTo(larger);
        return larger;
    }
}
