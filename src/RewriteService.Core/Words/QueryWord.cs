namespace RewriteService.Core.Words;

internal enum WordRole
{
    /// <summary>It counts: the filter requires it unless it is dropped.</summary>
    Wanted,

    /// <summary>It followed "without". It filters nothing, since the best items say it too: "sugar free".</summary>
    Unwanted,

    /// <summary>It became a condition, and only breaks ties.</summary>
    Matched,
}

/// <summary>
/// One word of a query. Letters and digits that were typed as one, such as "ps5", are one word of several stems.
/// </summary>
/// <param name="Text">As typed, or as mended.</param>
/// <param name="Stems">An item has the word if it has all of them.</param>
internal sealed record QueryWord(string Text, IReadOnlyList<string> Stems, WordRole Role)
{
    /// <summary>How much lacking it costs, where an attribute of the usual weight costs 1.</summary>
    public double Weight { get; init; }

    /// <summary>Its inverse document frequency in the table that the query is for.</summary>
    public double Rarity { get; init; }

    /// <summary>Whether it names the thing that is wanted, and not a brand or a quality of it.</summary>
    public bool IsThing { get; init; }

    /// <summary>Whether it says what the thing is for or comes with.</summary>
    public bool IsAside { get; init; }

    /// <summary>Whether an exclusion was read from it too.</summary>
    public bool IsAlsoExcluded { get; init; }

    /// <summary>The items that have it in one index.</summary>
    public Postings In(WordIndex index)
    {
        var postings = index.PostingsOf(Stems[0]);
        for (var i = 1; i < Stems.Count && postings.Count > 0; i++)
        {
            postings = postings.FollowedBy(index.PostingsOf(Stems[i]), wordsApart: i);
        }

        var saysLess = Role == WordRole.Unwanted && index.Analyzer.IsEnglish && Stems.Count == 1;
        var less = saysLess ? index.PostingsOf(index.Analyzer.Stem(Stems[0] + "less")!) : Postings.None;
        return less.Count > 0 ? postings.DeniedBy(less) : postings;
    }
}
