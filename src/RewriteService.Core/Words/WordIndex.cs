using System.Collections.Concurrent;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>For each stem, the items that have it in a title, in prose or in an attribute's value.</summary>
internal sealed record WordIndex
{
    private readonly Rows<int> _items;
    private readonly Occurrence[] _occurrences;

    /// <param name="items">A row for each stem.</param>
    /// <param name="occurrences">Parallel to the items of those rows.</param>
    public WordIndex(
        Analyzer analyzer,
        SortedKeys stems,
        Rows<int> items,
        Occurrence[] occurrences,
        SortedKeys spellings,
        int itemCount)
    {
        Analyzer = analyzer;
        Stems = stems;
        _items = items;
        _occurrences = occurrences;
        Spellings = spellings;
        ItemCount = itemCount;
        Lengths = ItemLengths.Of(items.Items, occurrences, itemCount);
    }

    public Analyzer Analyzer { get; }

    /// <summary>Those of the build.</summary>
    public SortedKeys Stems { get; }

    /// <summary>
    /// The words of titles and values as they are spelled, in lower case: what a typo can be mended to.
    /// </summary>
    public SortedKeys Spellings { get; }

    /// <summary>Every item's number is below this.</summary>
    public int ItemCount { get; init; }

    public ItemLengths Lengths { get; init; }

    /// <summary>
    /// The whole postings of each stem that a written item has. They may go on past this view's items.
    /// </summary>
    public ConcurrentDictionary<string, GrowingPostings>? Grown { get; init; }

    public Postings PostingsOf(string stem)
    {
        if (Grown is not null && Grown.TryGetValue(stem, out var grown))
        {
            return grown.Before(ItemCount);
        }

        return Stems.Find(stem) is >= 0 and var rank ? PostingsAt(rank) : Postings.None;
    }

    /// <summary>Those of the build.</summary>
    public Postings PostingsAt(int rank)
    {
        var start = _items.Starts[rank];
        var count = _items.Starts[rank + 1] - start;
        return new Postings(new(_items.Items, start, count), new(_occurrences, start, count));
    }
}
