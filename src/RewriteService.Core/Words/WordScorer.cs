using System.Runtime.CompilerServices;
using RewriteService.Core.Collections;

namespace RewriteService.Core.Words;

/// <summary>
/// Says how far an item is from a query's words, and which of two that are equally far is the better match. It is
/// fastest when it is asked about items in ascending order.
/// </summary>
internal sealed class WordScorer
{
    // How far an item is from a word that it has, but not in saying what it is.
    private const double InProseOnly = 0.5;
    private const double AsAside = 0.3;

    // How far an item is from lacking a thing, unless it says that it lacks it.
    private const double NotMentioned = 0.5;
    private const double MentionedInProse = 0.75;

    // BM25's usual constants, and how many more mentions one in the title is worth.
    private const double Saturation = 1.2;
    private const double LengthEffect = 0.75;
    private const double TitleLengthEffect = 0.5;
    private const double TitleMentions = 2;

    // These tell a tablet from a case for one.
    private const double HeadBonus = 0.1;
    private const double AsidePenalty = 0.2;

    private readonly WordQuery _query;
    private readonly Cursor[] _cursors;

    /// <param name="totalWeight">That of the words and of the conditions beside them.</param>
    public WordScorer(WordQuery query, double totalWeight)
    {
        _query = query;
        _cursors = new Cursor[query.Words.Length];
        for (var word = 0; word < _cursors.Length; word++)
        {
            var postings = query.Postings[word];
            var share = query.Words[word].Weight > 0 ? query.Words[word].Weight / totalWeight : 0;
            _cursors[word] = new Cursor(query.Words[word], postings, share, query.Words[word].Rarity);
        }
    }

    /// <summary>What lacking a word adds to an item's distance.</summary>
    public double ShareOf(int word) => _cursors[word].Share;

    public bool Has(int item, int word) => _cursors[word].Find(item).Times > 0;

    /// <summary>Those of some words that an item has.</summary>
    public ulong WordsOf(int item, ulong among)
    {
        foreach (var word in among.Members())
        {
            among = among.Without(word, when: !Has(item, word));
        }

        return among;
    }

    /// <summary>What all the words add to an item's distance.</summary>
    public double Distance(int item)
    {
        var distance = 0.0;
        foreach (var word in (_query.Wanted | _query.Unwanted).Members())
        {
            distance += Distance(item, word);
        }

        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int item, int word)
    {
        ref var cursor = ref _cursors[word];
        var occurrence = cursor.Find(item);
        var isWanted = cursor.Word.Role == WordRole.Wanted;
        return cursor.Share * (isWanted ? OfWanted(cursor.Word, occurrence) : OfUnwanted(occurrence));
    }

    /// <summary>
    /// BM25, in which the title counts more, and most where it says that the item is the thing wanted.
    /// </summary>
    public double Relevance(int item)
    {
        var (whole, title) = _query.Index.Lengths.Relative(item);
        var wholeNorm = 1 - LengthEffect + LengthEffect * whole;
        var titleNorm = 1 - TitleLengthEffect + TitleLengthEffect * title;
        var relevance = 0.0;
        foreach (ref var cursor in _cursors.AsSpan())
        {
            var own = cursor.Find(item);
            if (own.Times > 0 && cursor.Word.Role != WordRole.Unwanted)
            {
                var times = own.Times / wholeNorm + (own.IsInTitle ? TitleMentions / titleNorm : 0);
                var bonus = own.IsHead && cursor.Word.IsThing ? HeadBonus : 0;
                var penalty = own.IsAside && !cursor.Word.IsAside ? AsidePenalty : 0;
                relevance += cursor.Rarity * (times / (times + Saturation) + bonus - penalty);
            }
        }

        return relevance;
    }

    private static double OfWanted(QueryWord word, Occurrence occurrence) => occurrence switch
    {
        { Times: 0 } => 1,
        { IsInValue: true } => 0,
        { IsInTitle: true } => occurrence.IsAside && word.IsThing ? AsAside : 0,
        _ => InProseOnly,
    };

    private static double OfUnwanted(Occurrence occurrence) => occurrence switch
    {
        { Times: 0 } => NotMentioned,
        { IsDenied: true } => 0,
        { IsInTitle: true } or { IsInValue: true } => 1,
        _ => MentionedInProse,
    };

    private struct Cursor(QueryWord word, Postings postings, double share, double rarity)
    {
        private readonly int[] _items = postings.Items.Array!;
        private readonly Occurrence[] _occurrences = postings.Occurrences.Array!;
        private readonly int _start = postings.Items.Offset;
        private readonly int _end = postings.Items.Offset + postings.Count;
        private int _at = postings.Items.Offset;
        private int _lastItem;

        public readonly QueryWord Word => word;

        public readonly double Share => share;

        public readonly double Rarity => rarity;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Occurrence Find(int item)
        {
            if (item != _lastItem)
            {
                _at = Sorted.Seek(_items.AsSpan(0, _end), item < _lastItem ? _start : _at, item);
                _lastItem = item;
            }

            return _at < _end && _items[_at] == item ? _occurrences[_at] : default;
        }
    }
}

internal static class Rarity
{
    /// <summary>The inverse document frequency, as BM25 has it.</summary>
    public static double Of(int having, int items) => Math.Log(1 + (items - having + 0.5) / (having + 0.5));
}
