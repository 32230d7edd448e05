using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>The words of a query, looked up in one index. A set of them is the bits of a number.</summary>
internal sealed class WordQuery
{
    /// <param name="postings">Those of each word in the index.</param>
    /// <param name="mayAllGo">
    /// Whether the text said something else too, so that an item with none of them is an answer.
    /// </param>
    public WordQuery(WordIndex index, QueryWord[] words, Postings[] postings, bool mayAllGo)
    {
        Index = index;
        Words = words;
        Postings = postings;
        for (var word = 0; word < words.Length; word++)
        {
            Wanted |= words[word].Role == WordRole.Wanted ? 1UL << word : 0;
            Unwanted |= words[word].Role == WordRole.Unwanted ? 1UL << word : 0;
            Weight += words[word].Weight;
        }

        MayAllGo = mayAllGo || Wanted == 0;
    }

    public WordIndex Index { get; }

    /// <summary>In the order in which they were typed.</summary>
    public QueryWord[] Words { get; }

    public Postings[] Postings { get; }

    public ulong Wanted { get; }

    public ulong Unwanted { get; }

    public bool MayAllGo { get; }

    /// <summary>The sum of the words' weights.</summary>
    public double Weight { get; }

    /// <summary>Whether any of them bears on a count or a distance.</summary>
    public bool Counts => (Wanted | Unwanted) != 0;

    /// <summary>The same words, with the same weights, in another index of the same language.</summary>
    public WordQuery In(WordIndex other) =>
        new(other, Words, Array.ConvertAll(Words, word => word.In(other)), MayAllGo);

    /// <summary>The share of the items that would pass a filter if the words were independent.</summary>
    public double ShareOf(WordFilter filter)
    {
        var withAll = 1.0;
        foreach (var word in filter.All.Members())
        {
            withAll *= ShareWith(word);
        }

        var withNone = 1.0;
        foreach (var word in filter.Any.Members())
        {
            withNone *= 1 - ShareWith(word);
        }

        return filter.Any == 0 ? withAll : withAll * (1 - withNone);
    }

    private double ShareWith(int word) => (double)Postings[word].Count / Index.ItemCount;
}

/// <summary>
/// An item passes with every word of <paramref name="All"/>, and one of <paramref name="Any"/> if that has any.
/// </summary>
internal readonly record struct WordFilter(ulong All, ulong Any = 0);
