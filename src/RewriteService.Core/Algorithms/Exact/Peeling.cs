using System.Numerics;
using System.Runtime.InteropServices;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// The search for a large k, after Friedman and Fisher's patient rule induction. Each step cuts from the filter the slices
/// whose items are farthest on average, spending a part of the surplus over k. When none can go, the nearest points that
/// were lost are pasted back, and peeling starts again from there.
/// </summary>
internal sealed class Peeling
{
    /// <summary>The part of the surplus that one step may spend.</summary>
    private const double Pace = 0.35;

    private readonly Problem _problem;
    private readonly Neighbourhood _neighbourhood;
    private readonly BestFilter _best;
    private readonly Slices _slices;
    private readonly bool _hasSets;

    /// <summary>The points that a filter may be made from: those that lie in the neighbourhood by their nearest values.</summary>
    private readonly bool[] _isUsable;
    private readonly List<int> _members = [];

    public Peeling(Problem problem, Neighbourhood neighbourhood, BestFilter best)
    {
        (_problem, _neighbourhood, _best) = (problem, neighbourhood, best);
        _slices = new Slices(problem, neighbourhood);
        _hasSets = problem.Terms.Any(term => !term.IsLocked && term.Attribute.Histogram.HasSets);
        _isUsable = problem.Scratch.Rent<bool>(neighbourhood.Points.Count);
        var widest = Hull.OfFirst(problem, neighbourhood.Points, neighbourhood.Enclosed);
        for (var point = 0; point < neighbourhood.Points.Count; point++)
        {
            _isUsable[point] = true;
            for (var term = 0; term < widest.Length; term++)
            {
                var code = neighbourhood.Code(term, point);
                _isUsable[point] &= code == PointSet.Requested || widest[term].IsAny || widest[term].Lists(code);
            }
        }
    }

    private ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(_members);

    /// <summary>The largest neighbourhood to peel, which bounds the cost of a step.</summary>
    public static int MaxPoints(int topPoints) => Math.Clamp(32 * topPoints, 2048, 65_536);

    public void Run(bool pastes)
    {
        Admit(_best.Filter);
        Peel();
        for (var pasted = 1; pastes && _best.CanGoOn && Paste(pasted) is { } filter;)
        {
            var before = _best.ToBeat;
            Offer(_neighbourhood.Tally(filter), filter);
            Admit(filter);
            Peel();
            pasted = _best.ToBeat < before ? pasted : 2 * pasted;
        }
    }

    private void Peel()
    {
        var tally = TallyOfMembers();
        while (_best.CanGoOn && _slices.Cut(_members, tally, Pace))
        {
            tally = TallyOfMembers();

            // A point with several values may stay in by another of them, so then the members are not all that matches.
            Offer(_hasSets ? _neighbourhood.Tally(Hull.Of(_problem, _neighbourhood.Points, Members)) : tally, filter: null);
        }
    }

    private void Offer(Tally tally, Selection[]? filter)
    {
        if (_best.Offer(tally))
        {
            _best.Filter = filter ?? Hull.Of(_problem, _neighbourhood.Points, Members);
        }
    }

    /// <summary>The best filter widened to the nearest candidates that it lost; null if it did not lose so many.</summary>
    private Selection[]? Paste(int count)
    {
        Admit(_best.Filter);
        var (inside, next) = (_members.Count, 0);
        for (var candidate = 0; candidate < _neighbourhood.Enclosed && _members.Count < inside + count; candidate++)
        {
            if (next < inside && _members[next] == candidate)
            {
                next++;
            }
            else
            {
                _members.Add(candidate);
            }
        }

        return _members.Count == inside + count ? Hull.Of(_problem, _neighbourhood.Points, Members) : null;
    }

    /// <summary>Makes the members the usable points that a filter admits, in ascending order.</summary>
    private void Admit(Selection[] filter)
    {
        _members.Clear();
        for (var word = 0; word < _neighbourhood.Words; word++)
        {
            for (var inside = _neighbourhood.Inside(filter, word); inside != 0; inside &= inside - 1)
            {
                var point = word * 64 + BitOperations.TrailingZeroCount(inside);
                if (_isUsable[point])
                {
                    _members.Add(point);
                }
            }
        }
    }

    private Tally TallyOfMembers()
    {
        var tally = default(Tally);
        foreach (var point in Members)
        {
            tally = tally.Plus(_neighbourhood.Points.Items(point), _neighbourhood.Distance(point));
        }

        return tally;
    }
}
