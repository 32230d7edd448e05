using System.Numerics;
using RewriteService.Core.Collections;
using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// Searches the filters that can be made from the candidates. Each branch takes the nearest undecided candidate and
/// either widens the filter to include it, which is a step, or rules that it stays out. The search follows the
/// including side to its end, then resumes from the most promising branch put aside.
/// </summary>
internal ref struct BranchAndBound(RewriteContext context, Region region, BestFilter best)
{
    /// <summary>A set of candidates is the bits of one number.</summary>
    public const int MaxCandidates = 64;

    /// <summary>A scan costs more in a larger table, so their number has a bound of its own, whatever T is.</summary>
    private const int MaxScans = 32;

    /// <summary>
    /// So many unforeseen points are as a rule enough to sink a filter, and any other that is like it.
    /// </summary>
    private const int PointsToLearn = 32;

    private const ulong NearestPoint = 1;

    [ThreadStatic]
    private static PriorityQueue<Branch, double>? _idleQueue;

    private readonly PriorityQueue<Branch, double> _putAside = _idleQueue ??= new();
    private CandidateFilter _filter = new(context, region);
    private double _leastFromBeyond = double.PositiveInfinity;
    private int _scans;

    private readonly bool CanGoOn => best.CanGoOn && _scans < MaxScans;

    /// <summary>
    /// Returns the least mean distance that a filter with points from beyond the candidates could have.
    /// </summary>
    public double Run()
    {
        _putAside.Clear();
        _putAside.Enqueue(new Branch(Included: NearestPoint, Excluded: 0), 0);
        while (CanGoOn && _putAside.TryDequeue(out var branch, out var bound) && bound < best.ToBeat)
        {
            Follow(branch);
        }

        return _scans < MaxScans ? _leastFromBeyond : double.PositiveInfinity;
    }

    private void Follow(Branch branch)
    {
        _filter.Reset(branch.Included);
        while (CanGoOn)
        {
            var choice = Choose(branch.Excluded);
            if (choice.Bound >= best.ToBeat)
            {
                return;
            }

            if (choice.Candidate == 0)
            {
                _leastFromBeyond = Math.Min(_leastFromBeyond, choice.Bound);
                return;
            }

            if (choice.BoundWithout < best.ToBeat)
            {
                var without = new Branch(_filter.Included, branch.Excluded | choice.Candidate);
                _putAside.Enqueue(without, choice.BoundWithout);
            }

            _filter.Include(choice.Candidate);
            best.Offer(ConfirmedTally(), _filter, static filter => filter.ToFilter());
        }
    }

    /// <summary>
    /// A filter that seems to win may admit points that the region does not have, so it is checked against the joint
    /// histogram, and what turns up there is kept for the filters to come.
    /// </summary>
    private Tally ConfirmedTally()
    {
        var isEnclosed = BitOperations.Log2(_filter.Included) < region.Enclosed;
        if (isEnclosed || !best.IsBeatenBy(_filter.Tally))
        {
            return _filter.Tally;
        }

        _scans++;
        var filter = _filter.ToFilter();
        var isComplete = region.Gather(filter, PointsToLearn);
        _filter.Reset(_filter.Included);
        return isComplete || !best.IsBeatenBy(_filter.Tally) ? _filter.Tally : context.Points.Tally(filter);
    }

    /// <summary>
    /// The bounds pretend that the open candidates can be had one by one, bringing nothing else with them.
    /// </summary>
    private Choice Choose(ulong excluded)
    {
        var withAll = _filter.Tally;
        var withOthers = withAll;
        ulong candidate = 0;
        var open = BitSets.First(region.Candidates) & ~excluded & ~_filter.Inside;
        foreach (var next in open.Members())
        {
            var distance = region.Distance(next);
            var onlyRaisesMean =
                withOthers.Items >= context.K && distance * withOthers.Items >= withOthers.TotalDistance;
            if (onlyRaisesMean)
            {
                break;
            }

            if (_filter.WouldBringIn(next, excluded))
            {
                continue;
            }

            var gain = region.Points.Gain(next);
            withAll = Fill(withAll, gain, distance);
            if (candidate == 0)
            {
                candidate = 1UL << next;
            }
            else
            {
                withOthers = Fill(withOthers, gain, distance);
            }
        }

        return new Choice(candidate, Bound(withAll), Bound(withOthers));
    }

    /// <summary>Takes all of a point's items if that lowers the mean, and otherwise only as many as k needs.</summary>
    private readonly Tally Fill(Tally tally, int items, double distance)
    {
        var lowersMean = distance * tally.Items < tally.TotalDistance;
        return tally.Plus(lowersMean ? items : Math.Clamp(context.K - tally.Items, 0, items), distance);
    }

    /// <summary>Whatever is still lacking can only come from beyond the last candidate.</summary>
    private readonly double Bound(Tally tally)
    {
        var lacking = Math.Max(0, context.K - tally.Items);
        return tally.Plus(lacking, region.Distance(region.Candidates - 1)).MeanDistance(context.K);
    }

    /// <summary>The candidates that the filter is made from, and those that it must keep out.</summary>
    private readonly record struct Branch(ulong Included, ulong Excluded);

    /// <param name="Candidate">The nearest that can still be included, as a bit; 0 if there is none.</param>
    /// <param name="Bound">The least mean distance that the branch can come to.</param>
    /// <param name="BoundWithout">The same with that candidate kept out.</param>
    private readonly record struct Choice(ulong Candidate, double Bound, double BoundWithout);
}
