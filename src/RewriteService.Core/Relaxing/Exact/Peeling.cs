using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The search for a large k, after Friedman and Fisher's patient rule induction. Each step cuts from the filter the
/// slices whose items are farthest on average, spending a part of the surplus over k. When none can go, the nearest
/// points that were lost are pasted back, and peeling starts again from there.
/// </summary>
internal sealed class Peeling
{
    /// <summary>The part of the surplus that one step may spend.</summary>
    private const double Pace = 0.35;

    private readonly RewriteContext _context;
    private readonly Region _region;
    private readonly BestFilter _best;
    private readonly Slices _slices;
    private readonly bool _hasSets;

    /// <summary>
    /// The points that a filter may be made from: those that lie in the region by their nearest values.
    /// </summary>
    private readonly bool[] _isUsable;
    private readonly List<int> _members = [];
    private readonly RunningTally _tally;

    /// <summary>
    /// For each member, what it adds to those before it. Cutting some loses at most the sum of theirs.
    /// </summary>
    private readonly int[] _gains;

    private Peeling(RewriteContext context, Region region, BestFilter best)
    {
        _context = context;
        _region = region;
        _best = best;
        _tally = context.Workspace.NewTally();
        _gains = context.Scratch.Rent<int>(region.Points.Count);
        _slices = new Slices(context, region);
        _hasSets = context.Terms.Any(term => !term.IsLocked && term.Attribute.Histogram.HasSets);
        _isUsable = context.Scratch.Rent<bool>(region.Points.Count);
        var widest = Hull.OfFirst(context, region.Points, region.Enclosed);
        _isUsable.AsSpan(0, region.Points.Count).Fill(true);
        for (var term = 0; term < widest.Length; term++)
        {
            var steps = context.Terms[term].Measure.StepsOf(widest[term]);
            for (var point = 0; point < region.Points.Count; point++)
            {
                var step = region.Step(term, point);
                _isUsable[point] &= step == PointSet.AsAsked || widest[term].IsAny || Selection.Lists(steps, step);
            }

            context.Meter.SpendOnReads(region.Points.Count);
        }
    }

    private ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(_members);

    /// <summary>The largest region to peel, which bounds the cost of a step.</summary>
    public static int MaxPoints(int topPoints) => Math.Clamp(32 * topPoints, 2048, 65_536);

    /// <param name="top">How many candidates it takes to hold k.</param>
    public static void Improve(RewriteContext context, Region region, int top, BestFilter best, bool pastes)
    {
        if (region.Enclosed == 0 && !EncloseFewer(context, region, top, best))
        {
            return;
        }

        var peeling = new Peeling(context, region, best);
        peeling.Peel(best.Filter);
        if (pastes)
        {
            peeling.PasteAndPeel();
        }
    }

    /// <summary>
    /// With many attributes, the filter around the top k admits too many points to copy. Bisects for the most
    /// candidates whose filter does not, and encloses those; false if they hold fewer than k items.
    /// </summary>
    private static bool EncloseFewer(RewriteContext context, Region region, int top, BestFilter best)
    {
        int fitting = 0, overflowing = top;
        var holdsK = false;
        var limit = MaxPoints(top);
        while (overflowing - fitting > (holdsK ? Math.Max(1, fitting / 4) : 1) && best.CanGoOn)
        {
            var count = (fitting + overflowing) / 2;
            var filter = Hull.OfFirst(context, region.Points, count);
            var tally = context.Points.Tally(filter);
            best.Offer(tally, filter);
            if (tally.Items <= limit || region.Enclose(count, limit))
            {
                fitting = count;
                holdsK = tally.Items >= context.K;
            }
            else
            {
                overflowing = count;
            }
        }

        return holdsK && (region.Enclosed == fitting || region.Enclose(fitting, limit));
    }

    private void PasteAndPeel()
    {
        var pasted = 1;
        while (_best.CanGoOn && Paste(pasted) is { } filter)
        {
            var before = _best.ToBeat;
            _best.Offer(_region.Tally(filter), filter);
            Peel(filter);
            pasted *= _best.ToBeat < before ? 1 : 2;
        }
    }

    private void Peel(Filter from)
    {
        Admit(from);
        var tally = TallyOfMembers();
        while (_best.CanGoOn && _slices.Cut(_members, _gains, tally, Pace))
        {
            tally = TallyOfMembers();

            // A point with several values may stay in by another of them, so the members may not be all that matches.
            var matched = _hasSets ? _region.Tally(HullOfMembers()) : tally;
            _best.Offer(matched, this, static peeling => peeling.HullOfMembers());
        }
    }

    private Filter HullOfMembers() => Hull.Of(_context, _region.Points, Members);

    /// <summary>
    /// The best filter widened to the nearest candidates that it lost; null if it did not lose so many.
    /// </summary>
    private Filter? Paste(int count)
    {
        Admit(_best.Filter);
        var inside = _members.Count;
        var next = 0;
        for (var candidate = 0; candidate < _region.Enclosed && _members.Count < inside + count; candidate++)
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

        return _members.Count == inside + count ? HullOfMembers() : null;
    }

    /// <summary>Makes the members the usable points that a filter admits, in ascending order.</summary>
    private void Admit(Filter filter)
    {
        _members.Clear();
        for (var group = 0; group < _region.Groups; group++)
        {
            foreach (var offset in _region.Inside(filter, group).Members())
            {
                var point = group * 64 + offset;
                if (_isUsable[point])
                {
                    _members.Add(point);
                }
            }
        }
    }

    private Tally TallyOfMembers()
    {
        _context.Meter.SpendOnReads(_members.Count * (1L + 2 * _context.Terms.Length));
        _tally.Emptied();
        foreach (var point in Members)
        {
            var before = _tally.Tally.Items;
            _region.Points.AddTo(_tally, point, _region.Distance(point));
            _gains[point] = _tally.Tally.Items - before;
        }

        return _tally.Tally;
    }
}
