using RewriteService.Core.Collections;
using RewriteService.Core.Joint;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// A copy of the part of the joint histogram that a search works in: the candidates, nearest first, and after them the
/// other points that its filters have been found to admit. The points come in groups of 64, as the bits of a number.
/// </summary>
internal sealed class Region(RewriteContext context, PointSet points)
{
    private const int GroupSize = 64;

    private readonly int _terms = context.Terms.Length;
    private double[] _distances = [];

    /// <summary>
    /// By group and then by term, the step of each point's nearest value, or <see cref="PointSet.AsAsked"/>.
    /// </summary>
    private int[] _steps = [];
    private int _described;

    public PointSet Points => points;

    public int Candidates { get; } = points.Count;

    /// <summary>A filter made from only this many of the first candidates admits no point that is not here.</summary>
    public int Enclosed { get; private set; }

    public int Groups => (points.Count + GroupSize - 1) / GroupSize;

    private RunningTally Spare => field ??= context.Workspace.NewTally();

    public double Distance(int point) => _distances[point];

    public int Step(int term, int point) => _steps[IndexOf(term, point)];

    /// <summary>
    /// Tries to enclose the first candidates, with at most so many other points. On failure it keeps a sample.
    /// </summary>
    /// <param name="hull">That of those candidates, if it is at hand.</param>
    public bool Enclose(int candidates, int limit, Filter? hull = null)
    {
        points.Truncate(Candidates);
        _described = Math.Min(_described, Candidates);
        Enclosed = Gather(hull ?? Hull.OfFirst(context, points, candidates), limit) ? candidates : 0;
        return Enclosed > 0;
    }

    /// <summary>
    /// Takes in the points that a filter admits, until about so many are new. True if it got them all.
    /// </summary>
    public bool Gather(Filter filter, int limit)
    {
        var isComplete = context.Points.Gather(filter, points, points.Count + limit);
        Describe();
        return isComplete;
    }

    public void AddTo(RunningTally tally, int group, ulong members)
    {
        foreach (var offset in members.Members())
        {
            var point = group * GroupSize + offset;
            points.AddTo(tally, point, _distances[point]);
        }
    }

    /// <summary>What a filter matches of the points that are here.</summary>
    public Tally Tally(Filter filter)
    {
        Spare.Emptied();
        for (var group = 0; group < Groups; group++)
        {
            AddTo(Spare, group, Inside(filter, group));
        }

        return Spare.Tally;
    }

    /// <summary>The points of a group that a filter admits.</summary>
    public ulong Inside(Filter filter, int group)
    {
        var inside = Everyone(group);
        for (var term = 0; term < filter.Length; term++)
        {
            if (!filter[term].IsAny && !context.Terms[term].IsLocked)
            {
                inside &= Admitted(term, context.Terms[term].Measure.StepsOf(filter[term]), group);
            }
        }

        return inside;
    }

    public ulong Everyone(int group) => BitSets.First(points.Count - group * GroupSize);

    /// <summary>The points of a group that hold, on a term, what was requested or a step in the ranges.</summary>
    public ulong Admitted(int term, ReadOnlySpan<CodeRange> ranges, int group)
    {
        var steps = _steps.AsSpan(IndexOf(term, group * GroupSize), GroupSize);
        var admitted = Vectors.Equal(steps, PointSet.AsAsked);
        foreach (var (first, last) in ranges)
        {
            admitted |= Vectors.Between(steps, first, last);
        }

        // A point with several values can also get in by one that is not its nearest.
        var histogram = context.Terms[term].Attribute.Histogram;
        var others = histogram.HasSets && context.Terms[term].Measure.StepsAreCodes ? ~admitted & Everyone(group) : 0;
        foreach (var offset in others.Members())
        {
            var entry = points.Position(group * GroupSize + offset)[term];
            admitted |= Selection.ListsAnyOf(ranges, histogram, entry) ? 1UL << offset : 0;
        }

        context.Meter.Spend(ranges.Length / 4 + others.Size());
        return admitted & Everyone(group);
    }

    private int IndexOf(int term, int point) => (point / GroupSize * _terms + term) * GroupSize + point % GroupSize;

    private void Describe()
    {
        var room = Math.Max(4, Groups) * GroupSize;
        context.Scratch.Grow(ref _distances, room);
        context.Scratch.Grow(ref _steps, room * _terms);
        for (; _described < points.Count; _described++)
        {
            var position = points.Position(_described);
            var distance = 0.0;
            for (var i = 0; i < position.Length; i++)
            {
                var term = context.Terms[i];
                var code = term.Measure.NearestCode(position[i]);
                var step = code == PointSet.AsAsked ? code : term.Measure.StepOf(code);
                _steps[IndexOf(i, _described)] = step;
                distance += code == PointSet.AsAsked ? 0 : term.Share * term.Measure.DistanceAtStep(step);
            }

            _distances[_described] = distance;
            context.Meter.Spend(position.Length / 2);
        }
    }
}
