using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Values;

namespace RewriteService.Core.Words;

/// <summary>Collects the words of items as they stream past. Add an item's texts, then end it.</summary>
internal sealed class WordIndexBuilder(Analyzer analyzer)
{
    private const int StopWord = -1;

    /// <summary>Each spelling is analyzed once.</summary>
    private readonly Dictionary<string, Spelling> _spellings = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _stems = new(StringComparer.Ordinal);
    private readonly List<string> _stemsByNumber = [];

    /// <summary>The spellings that typos are mended to.</summary>
    private readonly List<string> _mendedTo = [];

    // The postings, item by item. For each stem, where its latest one lies.
    private readonly List<int> _postedStems = [];
    private readonly List<Occurrence> _occurrences = [];
    private readonly List<int> _itemStarts = [0];
    private readonly List<int> _latestPosting = [];

    private int _titlePosition;

    /// <param name="column">The position of a title or of prose among the table's word columns.</param>
    public void Add(Place place, ReadOnlySpan<char> text, int column = 0)
    {
        if (place == Place.Value && text.Length <= "false".Length && Scalar.TruthOf(text.ToString()) is not null)
        {
            return;
        }

        Scope scope = default;
        var previous = StopWord;
        var head = StopWord;
        var isHeadFound = place != Place.Title || _titlePosition > 0;
        for (var words = new WordReader(text); words.MoveNext();)
        {
            var spelling = SpellingOf(words.Word);
            if (place != Place.Prose)
            {
                MendTo(spelling, words.Word);
            }

            var cue = Cues.InPlace(ref words, spelling.Cue);
            var endsClause = Cues.EndsClause(words.Gap);
            isHeadFound |= head != StopWord && (endsClause || cue is Cue.OpensAside or Cue.DeniesClause);
            if (endsClause)
            {
                previous = StopWord;
                scope = default;
            }

            if (spelling.Stem != StopWord)
            {
                Post(spelling.Stem, place, column, scope.IsAside);
                Deny(scope.IsDenied ? spelling.Stem : StopWord);
                Deny(cue == Cue.DeniesPrevious ? previous : StopWord);
                scope = scope.AfterWord(cue);
                var mayBeHead = !isHeadFound && !words.IsJoined && words.Word is [var first, _, _, ..]
                    && char.IsLetter(first);
                head = mayBeHead ? spelling.Stem : head;
                _titlePosition += place == Place.Title ? 1 : 0;
            }

            if (words.IsUnspaced && words.Word.Length > 1)
            {
                // One character can be a word of its own.
                Post(SpellingOf(words.Word[..1]).Stem, place, column, scope.IsAside);
                Post(SpellingOf(words.Word[1..]).Stem, place, column, scope.IsAside);
            }

            scope = scope.After(cue);
            previous = spelling.Stem;
        }

        if (head != StopWord)
        {
            _occurrences[_latestPosting[head]] = _occurrences[_latestPosting[head]].AsHead();
        }
    }

    /// <summary>Adds a word as another index has it.</summary>
    public void AddAnalyzed(string stem, Occurrence occurrence)
    {
        _postedStems.Add(NumberOf(stem));
        _occurrences.Add(occurrence);
    }

    /// <summary>Takes over those spellings of another index that some item here has a form of.</summary>
    public void AddSpellingsInUse(IEnumerable<string> spellings)
    {
        foreach (var spelling in spellings.Where(one => analyzer.Stem(one) is { } stem && _stems.ContainsKey(stem)))
        {
            MendTo(SpellingOf(spelling), spelling);
        }
    }

    public void EndItem()
    {
        _itemStarts.Add(_postedStems.Count);
        _titlePosition = 0;
    }

    /// <summary>
    /// Hands over the one item so far, and the new spellings to mend to, in place of finishing. What has been analyzed
    /// stays known for the next.
    /// </summary>
    public (ItemWord[] Words, string[] Spellings) TakeItem()
    {
        var words = new ItemWord[_postedStems.Count];
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = new ItemWord(_stemsByNumber[_postedStems[i]], _occurrences[i]);
            _latestPosting[_postedStems[i]] = -1;
        }

        string[] spellings = [.. _mendedTo];
        _mendedTo.Clear();
        _postedStems.Clear();
        _occurrences.Clear();
        _itemStarts.RemoveRange(1, _itemStarts.Count - 1);
        return (words, spellings);
    }

    /// <param name="order">The items as they were added, in the order in which they are to be numbered.</param>
    public WordIndex Finish(int[] order)
    {
        var (stems, ranks) = Sorted(_stemsByNumber);
        var posted = CollectionsMarshal.AsSpan(_postedStems);
        foreach (ref var stem in posted)
        {
            stem = ranks[stem];
        }

        var starts = Rows.StartsOf(posted, stems.Count);
        var next = starts[..^1];
        var items = new int[posted.Length];
        var occurrences = new Occurrence[posted.Length];
        for (var item = 0; item < order.Length; item++)
        {
            for (var i = _itemStarts[order[item]]; i < _itemStarts[order[item] + 1]; i++)
            {
                var at = next[posted[i]]++;
                items[at] = item;
                occurrences[at] = _occurrences[i];
            }
        }

        var spellings = Sorted(_mendedTo);
        return new WordIndex(analyzer, stems, new Rows<int>(starts, items), occurrences, spellings.Keys, order.Length);
    }

    private static (SortedKeys Keys, int[] Ranks) Sorted(IEnumerable<string> keys)
    {
        SortedKeys.Builder builder = new();
        foreach (var key in keys)
        {
            builder.Add(key);
        }

        return builder.Finish();
    }

    private Spelling SpellingOf(ReadOnlySpan<char> word)
    {
        var lookup = _spellings.GetAlternateLookup<ReadOnlySpan<char>>();
        ref var spelling = ref CollectionsMarshal.GetValueRefOrAddDefault(lookup, word, out _);
        return spelling ??= new Spelling(NumberOf(analyzer.Stem(word)), Cues.Of(word, analyzer));
    }

    private void MendTo(Spelling spelling, ReadOnlySpan<char> word)
    {
        if (!spelling.IsMendedTo && spelling.Stem != StopWord && char.IsLetter(word[0]))
        {
            spelling.IsMendedTo = true;
            _mendedTo.Add(word.ToString().ToLowerInvariant());
        }
    }

    private int NumberOf(string? stem)
    {
        if (stem is not null && _stems.TryAdd(stem, _stems.Count))
        {
            _stemsByNumber.Add(stem);
            _latestPosting.Add(-1);
        }

        return stem is null ? StopWord : _stems[stem];
    }

    private void Post(int stem, Place place, int column, bool isAside)
    {
        if (stem == StopWord)
        {
            return;
        }

        if (_latestPosting[stem] < _itemStarts[^1])
        {
            _latestPosting[stem] = _postedStems.Count;
            _postedStems.Add(stem);
            _occurrences.Add(default);
        }

        var at = _latestPosting[stem];
        _occurrences[at] = _occurrences[at].And(place, column, _titlePosition, isAside);
    }

    private void Deny(int stem)
    {
        if (stem != StopWord)
        {
            _occurrences[_latestPosting[stem]] = _occurrences[_latestPosting[stem]].AsDenied();
        }
    }

    private sealed record Spelling(int Stem, Cue Cue)
    {
        public bool IsMendedTo { get; set; }
    }
}

internal readonly record struct ItemWord(string Stem, Occurrence Occurrence);
