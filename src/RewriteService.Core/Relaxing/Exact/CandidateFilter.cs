using RewriteService.Core.Collections;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The hull of some of a region's first 64 candidates, kept as the points that each term admits. Including a candidate
/// is then an OR for each term, and the points inside are an AND of them all.
/// </summary>
internal struct CandidateFilter(RewriteContext context, Region region)
{
    private readonly int _terms = context.Terms.Length;
    private readonly RunningTally _tally = context.Workspace.NewTally();

    /// <summary>For each group and term, the points admitted now.</summary>
    private ulong[] _admitted = [];

    /// <summary>
    /// The same for each candidate's own hull, by group, candidate and term; worked out when first needed.
    /// </summary>
    private ulong[] _hulls = [];
    private ulong[] _knownHulls = [];
    private int _points;

    /// <summary>The candidates that the filter is made from.</summary>
    public ulong Included { get; private set; }

    /// <summary>What the filter matches in the region.</summary>
    public readonly Tally Tally => _tally.Tally;

    /// <summary>The candidates that the filter admits, included or not.</summary>
    public ulong Inside { get; private set; }

    /// <summary>Makes the filter anew, which also takes note of points that the region has gained.</summary>
    public void Reset(ulong included)
    {
        var groups = region.Groups;
        if (_points != region.Points.Count)
        {
            context.Scratch.Grow(ref _admitted, groups * _terms);
            context.Scratch.Grow(ref _hulls, groups * region.Candidates * _terms);
            context.Scratch.Grow(ref _knownHulls, groups);
            _knownHulls.AsSpan((_points / 64)..groups).Clear();
            _points = region.Points.Count;
        }

        Included = 0;
        _tally.Emptied();
        _admitted.AsSpan(0, groups * _terms).Clear();
        Include(included);
    }

    public void Include(ulong candidates)
    {
        Included |= candidates;
        context.Meter.SpendOnReads(region.Groups * candidates.Size() * _terms);

        // The first group comes last, since it holds the candidates.
        for (var group = region.Groups - 1; group >= 0; group--)
        {
            var admitted = _admitted.AsSpan(group * _terms, _terms);
            var before = Common(admitted);
            foreach (var candidate in candidates.Members())
            {
                var hull = HullOf(candidate, group);
                for (var term = 0; term < admitted.Length; term++)
                {
                    admitted[term] |= hull[term];
                }
            }

            Inside = Common(admitted);
            region.AddTo(_tally, group, Inside & ~before);
        }
    }

    /// <summary>Whether including a candidate would bring in any of some others.</summary>
    public readonly bool WouldBringIn(int candidate, ulong others)
    {
        var hull = others == 0 ? [] : HullOf(candidate, 0);
        for (var term = 0; term < hull.Length; term++)
        {
            others &= _admitted[term] | hull[term];
        }

        return others != 0;
    }

    public readonly Filter ToFilter()
    {
        Span<int> members = stackalloc int[Included.Size()];
        var count = 0;
        foreach (var candidate in Included.Members())
        {
            members[count++] = candidate;
        }

        return Hull.Of(context, region.Points, members);
    }

    private static ulong Common(ReadOnlySpan<ulong> admitted)
    {
        var common = ulong.MaxValue;
        foreach (var points in admitted)
        {
            common &= points;
        }

        return common;
    }

    private readonly Span<ulong> HullOf(int candidate, int group)
    {
        var hull = _hulls.AsSpan((group * region.Candidates + candidate) * _terms, _terms);
        if (!_knownHulls[group].Has(candidate))
        {
            _knownHulls[group] |= 1UL << candidate;
            for (var term = 0; term < hull.Length; term++)
            {
                hull[term] = AdmittedWith(term, region.Step(term, candidate), group);
            }
        }

        return hull;
    }

    private readonly ulong AdmittedWith(int term, int step, int group)
    {
        var measure = context.Terms[term].Measure;
        if (context.IsDropped(term) || step == measure.MissingStep)
        {
            return region.Everyone(group);
        }

        ReadOnlySpan<CodeRange> run = [step == PointSet.AsAsked ? default : measure.RunTo(step)];
        return region.Admitted(term, step == PointSet.AsAsked ? [] : run, group);
    }
}
