using System.Buffers;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>The items that have one word, ascending, and how each has it.</summary>
internal readonly record struct Postings(ArraySegment<int> Items, ArraySegment<Occurrence> Occurrences)
{
    public static Postings None => new(ArraySegment<int>.Empty, ArraySegment<Occurrence>.Empty);

    public int Count => Items.Count;

    /// <summary>
    /// At most about so many, evenly spaced. Items lie in the order of their cells, so that is a fair sample.
    /// </summary>
    public Postings Sample(int size)
    {
        var stride = Count / size;
        if (stride <= 1)
        {
            return this;
        }

        var items = new int[Count / stride];
        var occurrences = new Occurrence[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = Items[i * stride];
            occurrences[i] = Occurrences[i * stride];
        }

        return new Postings(items, occurrences);
    }

    /// <summary>With the items of another word, as if they denied this one: "cordless" for "cord".</summary>
    public Postings DeniedBy(Postings others)
    {
        SortedList<int, Occurrence> merged = new(Count + others.Count);
        for (int i = 0, j = 0; i < Count || j < others.Count;)
        {
            if (j == others.Count || (i < Count && Items[i] < others.Items[j]))
            {
                merged.TryAdd(Items[i], Occurrences[i]);
                i++;
            }
            else
            {
                merged.Add(others.Items[j], others.Occurrences[j].AsDenied());
                j++;
            }
        }

        return new Postings(merged.Keys.ToArray(), merged.Values.ToArray());
    }

    /// <summary>The items that also have another word, which was typed so many words after this one.</summary>
    public Postings FollowedBy(Postings next, int wordsApart)
    {
        var most = Math.Min(Count, next.Count);
        var items = ArrayPool<int>.Shared.Rent(most);
        var occurrences = ArrayPool<Occurrence>.Shared.Rent(most);
        var count = 0;
        ReadOnlySpan<int> own = Items, others = next.Items;
        for (int i = 0, j = 0; i < own.Length && j < others.Length;)
        {
            if (own[i] < others[j])
            {
                i = Sorted.Seek(own, i + 1, others[j]);
            }
            else if (own[i] > others[j])
            {
                j = Sorted.Seek(others, j + 1, own[i]);
            }
            else
            {
                items[count] = own[i];
                occurrences[count] = Occurrences[i].FollowedBy(next.Occurrences[j], wordsApart);
                count++;
                i++;
            }
        }

        var both = new Postings(items[..count], occurrences[..count]);
        ArrayPool<int>.Shared.Return(items);
        ArrayPool<Occurrence>.Shared.Return(occurrences);
        return both;
    }
}
