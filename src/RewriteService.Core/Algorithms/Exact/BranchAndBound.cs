using System.Numerics;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// Searches the filters that can be made from the candidates. Each branch takes the nearest undecided candidate and either
/// widens the filter to include it, which is a step, or rules that it stays out. The search follows the including side to
/// its end, then resumes from the most promising branch put aside. Given the steps, it finds the best such filter.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>The largest neighbourhood: 16 words to a row of bits.</summary>
    public const int MaxPoints = 1024;

    [ThreadStatic]
    private static PriorityQueue<Branch, double>? _queue;

    private readonly Problem _problem;
    private readonly Neighbourhood _neighbourhood;
    private readonly BestFilter _best;
    private readonly int _terms;
    private readonly int _words;

    /// <summary>
    /// A filter is a row of bits for each term: the points that the term admits. First comes the present filter, then the
    /// least filter around each candidate, made when it is first needed.
    /// </summary>
    private readonly ulong[] _filters;
    private ulong _prepared;

    public BranchAndBound(Problem problem, Neighbourhood neighbourhood, BestFilter best)
    {
        (_problem, _neighbourhood, _best) = (problem, neighbourhood, best);
        (_terms, _words) = (problem.Terms.Length, neighbourhood.Words);
        _filters = problem.Scratch.Rent<ulong>((neighbourhood.Candidates + 1) * _terms * _words);
    }

    private Span<ulong> Present => _filters.AsSpan(0, _terms * _words);

    private ulong AllCandidates => ulong.MaxValue >> (64 - _neighbourhood.Candidates);

    public void Run()
    {
        var putAside = _queue ??= new PriorityQueue<Branch, double>();
        putAside.Clear();

        // The nearest point is always included. Its own filter can hold k items only through ties, so it costs no step.
        Present.Clear();
        putAside.Enqueue(Include(default, 0), 0);
        var winner = 0UL;
        while (_problem.HasStepsLeft && putAside.TryDequeue(out var branch, out var bound) && bound < _best.ToBeat)
        {
            Restore(branch.Included);
            while (_problem.HasStepsLeft && Choose(branch, out var candidate, out var without) < _best.ToBeat && candidate >= 0)
            {
                if (without < _best.ToBeat)
                {
                    putAside.Enqueue(branch with { Excluded = branch.Excluded | 1UL << candidate }, without);
                }

                branch = Include(branch, candidate);
                winner = _best.Offer(branch.Tally) ? branch.Included : winner;
            }
        }

        if (winner != 0)
        {
            Span<int> members = stackalloc int[BitOperations.PopCount(winner)];
            for (var i = 0; i < members.Length; i++, winner &= winner - 1)
            {
                members[i] = BitOperations.TrailingZeroCount(winner);
            }

            _best.Filter = Hull.Of(_problem, _neighbourhood.Points, members);
        }
    }

    /// <summary>
    /// Picks the nearest candidate that can still be included, and returns the least mean distance that the branch can come
    /// to; <paramref name="without"/> is the same with that candidate kept out. Both bounds pretend that the open
    /// candidates can be had one by one, bringing nothing else with them.
    /// </summary>
    private double Choose(Branch branch, out int candidate, out double without)
    {
        var (withAll, withOthers) = (branch.Tally, branch.Tally);
        candidate = -1;
        for (var open = AllCandidates & ~branch.Excluded & ~Inside(0); open != 0; open &= open - 1)
        {
            var next = BitOperations.TrailingZeroCount(open);
            var (items, distance) = (_neighbourhood.Points.Items(next), _neighbourhood.Distance(next));
            if (withOthers.Items >= _problem.K && distance * withOthers.Items >= withOthers.TotalDistance)
            {
                break;
            }

            if (!BringsIn(next, branch.Excluded))
            {
                withAll = Fill(withAll, items, distance);
                withOthers = candidate < 0 ? withOthers : Fill(withOthers, items, distance);
                candidate = candidate < 0 ? next : candidate;
            }
        }

        without = Bound(withOthers);
        return Bound(withAll);
    }

    /// <summary>Takes all of a point's items if that lowers the mean, and otherwise only as many as k needs.</summary>
    private Tally Fill(Tally tally, int items, double distance) =>
        tally.Plus(distance * tally.Items < tally.TotalDistance ? items : Math.Clamp(_problem.K - tally.Items, 0, items), distance);

    /// <summary>Whatever is still lacking can only come from beyond the last candidate.</summary>
    private double Bound(Tally tally) =>
        tally.Plus(Math.Max(0, _problem.K - tally.Items), _neighbourhood.Distance(_neighbourhood.Candidates - 1)).MeanDistance(_problem.K);

    private bool BringsIn(int candidate, ulong points)
    {
        if (points == 0)
        {
            return false;
        }

        var around = FilterAround(candidate);
        for (var row = 0; row < around.Length; row += _words)
        {
            points &= _filters[row] | around[row];
        }

        return points != 0;
    }

    private Branch Include(Branch branch, int candidate)
    {
        var around = FilterAround(candidate);
        var tally = branch.Tally;
        for (var word = 0; word < _words; word++)
        {
            ulong before = ulong.MaxValue, after = ulong.MaxValue;
            for (var at = word; at < around.Length; at += _words)
            {
                before &= _filters[at];
                after &= _filters[at] |= around[at];
            }

            tally = _neighbourhood.Add(tally, word, after & ~before);
        }

        return branch with { Included = branch.Included | 1UL << candidate, Tally = tally };
    }

    private void Restore(ulong included)
    {
        var present = Present;
        present.Clear();
        for (; included != 0; included &= included - 1)
        {
            var around = FilterAround(BitOperations.TrailingZeroCount(included));
            for (var at = 0; at < present.Length; at++)
            {
                present[at] |= around[at];
            }
        }
    }

    private ulong Inside(int word)
    {
        var inside = ulong.MaxValue;
        for (var at = word; at < _terms * _words; at += _words)
        {
            inside &= _filters[at];
        }

        return inside;
    }

    private Span<ulong> FilterAround(int candidate)
    {
        var filter = _filters.AsSpan((candidate + 1) * _terms * _words, _terms * _words);
        if ((_prepared >> candidate & 1) == 0)
        {
            _prepared |= 1UL << candidate;
            Prepare(candidate, filter);
        }

        return filter;
    }

    private void Prepare(int candidate, Span<ulong> filter)
    {
        for (var i = 0; i < _terms; i++)
        {
            var (term, code) = (_problem.Terms[i], _neighbourhood.Codes(i)[candidate]);
            var isAny = _problem.IsDropped(i) || code == term.Attribute.Histogram.MissingEntry;
            var range = term.IsRange && code != PointSet.Requested ? term.Exact.Ranges[0].StretchedTo(code) : new CodeRange(code, code);
            for (var word = 0; word < _words; word++)
            {
                filter[i * _words + word] = isAny ? _neighbourhood.Everyone(word) : _neighbourhood.Admitted(i, [range], word);
            }
        }
    }

    /// <summary>The candidates that the filter is made from, those that it must keep out, and what it matches.</summary>
    private readonly record struct Branch(ulong Included, ulong Excluded, Tally Tally);
}
