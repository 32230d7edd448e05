using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>For each stem, the items that have it in a title, in prose or in an attribute's value.</summary>
/// <param name="items">A row for each stem.</param>
/// <param name="occurrences">Parallel to the items of those rows.</param>
internal sealed class WordIndex(
    Analyzer analyzer, SortedKeys stems, Rows<int> items, Occurrence[] occurrences, SortedKeys spellings, int itemCount)
{
    public Analyzer Analyzer => analyzer;

    public SortedKeys Stems => stems;

    /// <summary>The words of titles and values as they are spelled, in lower case: what a typo can be mended to.</summary>
    public SortedKeys Spellings => spellings;

    public int ItemCount => itemCount;

    public ItemLengths Lengths { get; } = new(items.Items, occurrences, itemCount);

    public Postings PostingsOf(string stem) => stems.Find(stem) is >= 0 and var rank ? PostingsAt(rank) : Postings.None;

    public Postings PostingsAt(int rank)
    {
        var start = items.Starts[rank];
        var count = items.Starts[rank + 1] - start;
        return new Postings(new(items.Items, start, count), new(occurrences, start, count));
    }
}

/// <summary>How many words each item has, over the mean of the table. A word says more of an item that has few.</summary>
internal sealed class ItemLengths
{
    public ItemLengths(int[] items, Occurrence[] occurrences, int itemCount)
    {
        Whole = new float[itemCount];
        Title = new float[itemCount];
        for (var i = 0; i < items.Length; i++)
        {
            Whole[items[i]] += occurrences[i].Times;
            Title[items[i]] += occurrences[i].IsInTitle ? 1 : 0;
        }

        DivideByMean(Whole);
        DivideByMean(Title);
    }

    public float[] Whole { get; }

    public float[] Title { get; }

    public (float Whole, float Title) Of(int item) => (Whole[item], Title[item]);

    private static void DivideByMean(float[] lengths)
    {
        var mean = Math.Max(1, lengths.DefaultIfEmpty().Average());
        foreach (ref var length in lengths.AsSpan())
        {
            length /= mean;
        }
    }
}
