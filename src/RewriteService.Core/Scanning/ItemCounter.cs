using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Words;

namespace RewriteService.Core.Scanning;

/// <summary>Counts for a query with words. It starts from their postings, and looks at each item's cell.</summary>
internal sealed class ItemCounter(Workspace workspace, WordQuery words) : ICounter
{
    /// <summary>So many items are looked at between two reports of work.</summary>
    private const int Batch = 256;

    /// <summary>Sums of the same shares in another order differ by less than this.</summary>
    private const double Slack = 1e-9;

    private readonly Term[] _terms = workspace.Terms;
    private readonly WordScorer _scorer = new(words, workspace.Query.TotalWeight);
    private readonly RunningTally _tally = workspace.NewTally();
    private int _unreported;
    private Action<int>? _onMatch;

    public int Count(Filter filter) => Tally(filter).Items;

    public Tally Tally(Filter filter)
    {
        _tally.Emptied();
        var (all, any) = filter.Words;
        if (all != 0)
        {
            var rarest = ByRarity(all)[0];
            foreach (var item in words.Postings[rarest].Items.AsSpan())
            {
                if (HasAll(item, all) && (any == 0 || HasAny(item, any)))
                {
                    AddIfAdmitted(item, filter);
                }
            }
        }
        else if (any != 0)
        {
            foreach (var word in any.Members())
            {
                foreach (var item in words.Postings[word].Items.AsSpan())
                {
                    if (!HasAny(item, any & BitSets.First(word)))
                    {
                        AddIfAdmitted(item, filter);
                    }
                }
            }
        }
        else
        {
            ForEachItemIn(filter, item => AddIfAdmitted(item, filter));
        }

        return _tally.Tally;
    }

    public void ForEachMatch(Filter filter, Action<int> visit)
    {
        _onMatch = visit;
        Tally(filter);
        _onMatch = null;
    }

    /// <summary>
    /// Offers the items that have a wanted word, the heaviest word's first. An item that comes up under a later word
    /// lacks all the earlier ones, so the search ends as soon as lacking those is too far.
    /// </summary>
    public void OfferItemsWithWords(NearestItems nearest, Filter widest)
    {
        var order = ByRarity(words.Wanted);
        Array.Sort(Array.ConvertAll(order, word => -_scorer.ShareOf(word)), order);
        ulong earlier = 0;
        var lacked = 0.0;
        for (var i = 0; i < order.Length && lacked <= nearest.Radius + Slack; i++)
        {
            foreach (var item in words.Postings[order[i]].Items.AsSpan())
            {
                if (IsWithin(item, order.AsSpan(i), nearest.Radius + Slack - lacked) && !HasAny(item, earlier))
                {
                    Offer(item, nearest, widest);
                }
            }

            nearest.Trim();
            earlier |= 1UL << order[i];
            lacked += _scorer.ShareOf(order[i]);
        }
    }

    /// <summary>Offers the items that a filter admits and that have no wanted word.</summary>
    public void OfferItemsWithoutWords(NearestItems nearest, Filter filter) => ForEachItemIn(filter, item =>
    {
        if (!HasAny(item, words.Wanted))
        {
            Offer(item, nearest, filter);
        }
    });

    /// <summary>The wanted words that an item has.</summary>
    public ulong WordsOf(int item) => _scorer.WordsOf(item, words.Wanted);

    public int EntryOf(int item, Term term) =>
        workspace.Query.Table.Joint!.EntryAt(term.Attribute.Index, workspace.Query.Table.ItemIndex!.CellOf(item));

    /// <summary>Some of the words, those that the fewest items have first.</summary>
    public int[] ByRarity(ulong some)
    {
        List<int> members = [];
        foreach (var word in some.Members())
        {
            members.Add(word);
        }

        members.Sort((left, right) =>
            (words.Postings[left].Count, left).CompareTo((words.Postings[right].Count, right)));
        return [.. members];
    }

    private void ForEachItemIn(Filter filter, Action<int> visit)
    {
        foreach (var (block, matching) in workspace.Cells.Matches(filter))
        {
            foreach (var offset in matching.Members())
            {
                var (first, end) = workspace.Population.ItemsOf(block * JointHistogram.BlockSize + offset);
                for (var item = first; item < end; item++)
                {
                    visit(item);
                }
            }
        }
    }

    private bool HasAll(int item, ulong some)
    {
        NoteWork();
        foreach (var word in some.Members())
        {
            if (!_scorer.Has(item, word))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasAny(int item, ulong some)
    {
        NoteWork();
        foreach (var word in some.Members())
        {
            if (_scorer.Has(item, word))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsWithin(int item, ReadOnlySpan<int> some, double distance)
    {
        NoteWork();
        foreach (var word in some)
        {
            distance -= _scorer.Distance(item, word);
            if (distance < 0)
            {
                return false;
            }
        }

        return true;
    }

    private void AddIfAdmitted(int item, Filter filter)
    {
        NoteWork();
        if (DistanceOfAttributes(item, filter) is { } distance)
        {
            _tally.AddItem(item, distance + _scorer.Distance(item));
            _onMatch?.Invoke(item);
        }
    }

    private void Offer(int item, NearestItems nearest, Filter filter)
    {
        var total = DistanceOfAttributes(item, filter) + _scorer.Distance(item);
        if (total is { } distance && distance <= nearest.Radius + Slack)
        {
            nearest.Offer(item, distance, _scorer.Relevance(item));
        }
    }

    /// <summary>Null if the item is excluded, or if the filter does not admit its attributes.</summary>
    private double? DistanceOfAttributes(int item, Filter filter)
    {
        var distance = 0.0;
        for (var i = 0; i < _terms.Length; i++)
        {
            var term = _terms[i];
            var entry = EntryOf(item, term);
            if (!filter[i].Admits(term.Attribute.Histogram, entry))
            {
                return null;
            }

            distance += term.IsLocked ? 0 : term.Share * term.Measure.DistanceOfEntry(entry);
        }

        return workspace.Population.IsExcluded(item) ? null : distance;
    }

    private void NoteWork()
    {
        _unreported++;
        if (_unreported == Batch)
        {
            workspace.Meter.Spend(Batch * (words.Words.Length + _terms.Length) / 4);
            _unreported = 0;
        }
    }
}
