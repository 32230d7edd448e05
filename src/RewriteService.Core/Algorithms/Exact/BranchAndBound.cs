using System.Numerics;
using RewriteService.Core.Scanning;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// Searches the filters that can be made from the candidates. Each branch takes the nearest undecided candidate and either
/// widens the filter to include it, which is a step, or rules that it stays out. The search follows the including side to
/// its end, then resumes from the most promising branch put aside.
/// </summary>
internal sealed class BranchAndBound(Problem problem, Neighbourhood neighbourhood, BestFilter best)
{
    /// <summary>A set of candidates is one word.</summary>
    public const int MaxCandidates = 64;

    /// <summary>A scan costs more in a larger table, so their number has a bound of its own, whatever T is.</summary>
    private const int MaxScans = 32;

    /// <summary>So many unforeseen points are as a rule enough to sink a filter, and any other that is like it.</summary>
    private const int PointsToLearn = 32;

    [ThreadStatic]
    private static PriorityQueue<Branch, double>? _queue;

    private readonly CandidateFilter _filter = new(problem, neighbourhood);
    private int _scans;

    private bool CanGoOn => best.CanGoOn && _scans < MaxScans;

    /// <summary>Returns the least mean distance that a filter with points from beyond the candidates could still have.</summary>
    public double Run()
    {
        var putAside = _queue ??= new PriorityQueue<Branch, double>();
        putAside.Clear();

        // The nearest point is always included.
        putAside.Enqueue(new Branch(Included: 1, Excluded: 0), 0);
        var beyond = double.PositiveInfinity;
        while (CanGoOn && putAside.TryDequeue(out var branch, out var bound) && bound < best.ToBeat)
        {
            _filter.Reset(branch.Included);
            while (CanGoOn && (bound = Choose(branch.Excluded, out var candidate, out var without)) < best.ToBeat)
            {
                if (candidate == 0)
                {
                    beyond = Math.Min(beyond, bound);
                    break;
                }

                if (without < best.ToBeat)
                {
                    putAside.Enqueue(new Branch(_filter.Included, branch.Excluded | candidate), without);
                }

                _filter.Include(candidate);
                best.Filter = best.Offer(Confirmed()) ? _filter.ToSelections() : best.Filter;
            }
        }

        return _scans < MaxScans ? beyond : double.PositiveInfinity;
    }

    /// <summary>
    /// The filter's tally. One that seems to win may admit points that the neighbourhood does not have, so it is checked
    /// against the joint histogram, and what turns up there is kept for the filters to come.
    /// </summary>
    private Tally Confirmed()
    {
        if (!best.IsBeatenBy(_filter.Tally) || BitOperations.Log2(_filter.Included) < neighbourhood.Enclosed)
        {
            return _filter.Tally;
        }

        _scans++;
        var selections = _filter.ToSelections();
        var isComplete = neighbourhood.Gather(selections, PointsToLearn);
        _filter.Reset(_filter.Included);
        return isComplete || !best.IsBeatenBy(_filter.Tally) ? _filter.Tally : problem.Scanner.Tally(selections);
    }

    /// <summary>
    /// Picks the nearest candidate that can still be included, as a bit, and returns the least mean distance that the branch
    /// can come to; <paramref name="without"/> is the same with that candidate kept out. Both bounds pretend that the open
    /// candidates can be had one by one, bringing nothing else with them.
    /// </summary>
    private double Choose(ulong excluded, out ulong candidate, out double without)
    {
        var (withAll, withOthers) = (_filter.Tally, _filter.Tally);
        candidate = 0;
        for (var open = ulong.MaxValue >> (64 - neighbourhood.Candidates) & ~excluded & ~_filter.Inside; open != 0; open &= open - 1)
        {
            var next = BitOperations.TrailingZeroCount(open);
            var (items, distance) = (neighbourhood.Points.Items(next), neighbourhood.Distance(next));
            if (withOthers.Items >= problem.K && distance * withOthers.Items >= withOthers.TotalDistance)
            {
                break;
            }

            if (!_filter.WouldBringIn(next, excluded))
            {
                withAll = Fill(withAll, items, distance);
                withOthers = candidate == 0 ? withOthers : Fill(withOthers, items, distance);
                candidate = candidate == 0 ? 1UL << next : candidate;
            }
        }

        without = Bound(withOthers);
        return Bound(withAll);
    }

    /// <summary>Takes all of a point's items if that lowers the mean, and otherwise only as many as k needs.</summary>
    private Tally Fill(Tally tally, int items, double distance) =>
        tally.Plus(distance * tally.Items < tally.TotalDistance ? items : Math.Clamp(problem.K - tally.Items, 0, items), distance);

    /// <summary>Whatever is still lacking can only come from beyond the last candidate.</summary>
    private double Bound(Tally tally) =>
        tally.Plus(Math.Max(0, problem.K - tally.Items), neighbourhood.Distance(neighbourhood.Candidates - 1)).MeanDistance(problem.K);

    /// <summary>The candidates that the filter is made from, and those that it must keep out.</summary>
    private readonly record struct Branch(ulong Included, ulong Excluded);
}
