using System.Buffers;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;

namespace RewriteService.Evaluation.Recounting;

/// <summary>What a filter really matches.</summary>
/// <param name="Items">Or products, if the query counts those.</param>
internal readonly record struct Recount(int Items, double TotalDistance)
{
    /// <summary>The paper's Mean-Dist, with its penalty: each item short of k counts as one at distance 1.</summary>
    public double MeanDist(int k) => (TotalDistance + Math.Max(0, k - Items)) / Math.Max(k, Items);
}

/// <summary>
/// Applies the answers to one query to the rows. Most settings lead to one of a few filters, so each distinct filter is
/// counted once, and each distinct condition in it is looked up once.
/// </summary>
internal sealed class Recounter : IDisposable
{
    private readonly CatalogRows _rows;
    private readonly Query _query;
    private readonly double[] _distances;
    private readonly Dictionary<RelaxedTerm, int> _conditions = new(new SameCondition());
    private readonly List<RowSet> _admitted = [];
    private readonly Dictionary<string, Recount> _filters = [];

    public Recounter(CatalogRows rows, Query query)
    {
        _rows = rows;
        _query = query;
        AsAsked = rows.CountOf(query, rows.Meeting(query));
        _distances = ArrayPool<double>.Shared.Rent(rows.Count);
        Array.Clear(_distances);
        var ofTerm = ArrayPool<double>.Shared.Rent(rows.Count);
        foreach (var term in query.Terms.Where(term => !term.IsLocked))
        {
            rows[term].WriteDistances(term, ofTerm.AsSpan(0, rows.Count));
            var share = term.Share;
            for (var row = 0; row < rows.Count; row++)
            {
                _distances[row] += share * ofTerm[row];
            }
        }

        ArrayPool<double>.Shared.Return(ofTerm);
        if (query.Words is { Counts: true })
        {
            rows.Words.AddDistances(query, _distances);
        }
    }

    /// <summary>What the query matches unrelaxed.</summary>
    public int AsAsked { get; }

    public Recount Of(Answer answer)
    {
        int[] conditions = [.. answer.Terms.Where(term => !term.IsAny).Select(NumberOf)];
        var words = answer.Words is { } relaxed ? _rows.Words.Admitted(relaxed) : [];
        var filter = $"{string.Join(',', conditions)} {answer.Words?.Filter}";
        if (!_filters.TryGetValue(filter, out var recount))
        {
            recount = Of(conditions.Select(number => _admitted[number]).Concat(words));
            _filters[filter] = recount;
        }

        return recount;
    }

    public Recount Of(IEnumerable<RowSet> conditions)
    {
        var items = 0;
        var total = 0.0;
        var itemsOfRow = _rows.ItemsOfRow;
        foreach (var row in Counted(conditions))
        {
            items += itemsOfRow[row];
            total += itemsOfRow[row] * _distances[row];
        }

        return new Recount(items, total);
    }

    /// <summary>
    /// The k nearest that the request allows. Their Mean-Dist is the floor, which no rewrite can beat.
    /// </summary>
    public Recount Nearest(int k)
    {
        // A row is at least one item, so the k nearest rows hold the k nearest items.
        PriorityQueue<int, double> farthestFirst = new();
        var bound = double.PositiveInfinity;
        foreach (var row in Counted(Limits()))
        {
            if (_distances[row] < bound)
            {
                farthestFirst.Enqueue(row, -_distances[row]);
            }

            if (farthestFirst.Count > k)
            {
                bound = _distances[farthestFirst.Dequeue()];
            }
        }

        var items = 0;
        var total = 0.0;
        foreach (var row in farthestFirst.UnorderedItems.Select(entry => entry.Element).OrderBy(row => _distances[row]))
        {
            var taken = Math.Min(_rows.ItemsOfRow[row], k - items);
            items += taken;
            total += taken * _distances[row];
        }

        return new Recount(items, total);
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_distances);

    /// <summary>The rows that stand for what is counted: a product is as far as its nearest matching variant.</summary>
    private RowSet Counted(IEnumerable<RowSet> conditions)
    {
        var matching = _rows.Intersect(_query, conditions);
        return _query.CountsProducts ? _rows.Products.NearestOfEach(matching, row => _distances[row]) : matching;
    }

    /// <summary>
    /// What no rewrite may give up: locks, limits, and the last word of a text that says nothing else.
    /// </summary>
    private IEnumerable<RowSet> Limits()
    {
        foreach (var term in _query.Terms.Where(term => term.IsLocked || term.Measure.MaxDistance < 1))
        {
            yield return term.IsLocked ? _rows[term].Meeting(term) : _rows[term].WithinLimit(term);
        }

        if (_query.Words is { MayAllGo: false })
        {
            yield return _rows.Words.HavingAny(CatalogRows.WordsWantedBy(_query));
        }
    }

    private int NumberOf(RelaxedTerm condition)
    {
        if (_conditions.TryAdd(condition, _admitted.Count))
        {
            _admitted.Add(_rows[condition.Term].Admitted(condition));
        }

        return _conditions[condition];
    }

    private sealed class SameCondition : IEqualityComparer<RelaxedTerm>
    {
        public bool Equals(RelaxedTerm? x, RelaxedTerm? y) =>
            (x!.Attribute, x.Min, x.Max, x.Circle, x.OrMissing) == (y!.Attribute, y.Min, y.Max, y.Circle, y.OrMissing)
            && (x.Values ?? []).SequenceEqual(y.Values ?? [])
            && (x.Exclude ?? []).SequenceEqual(y.Exclude ?? []);

        public int GetHashCode(RelaxedTerm term) =>
            HashCode.Combine(term.Attribute.Index, term.Min, term.Max, term.Values?.Count);
    }
}
