using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>The items that have one word, ascending, and how each has it.</summary>
internal readonly record struct Postings(ArraySegment<int> Items, ArraySegment<Occurrence> Occurrences)
{
    public static Postings None => new(ArraySegment<int>.Empty, ArraySegment<Occurrence>.Empty);

    public int Count => Items.Count;

    /// <summary>The items that also have another word, which was typed so many words after this one.</summary>
    public Postings FollowedBy(Postings next, int wordsApart)
    {
        List<int> items = [];
        List<Occurrence> occurrences = [];
        ReadOnlySpan<int> own = Items, others = next.Items;
        for (int i = 0, j = 0; i < own.Length && j < others.Length;)
        {
            if (own[i] < others[j])
            {
                i = Sorted.Seek(own, i, others[j]);
            }
            else if (own[i] > others[j])
            {
                j = Sorted.Seek(others, j, own[i]);
            }
            else
            {
                items.Add(own[i]);
                occurrences.Add(Occurrences[i].FollowedBy(next.Occurrences[j], wordsApart));
                i++;
            }
        }

        return new Postings(items.ToArray(), occurrences.ToArray());
    }
}
