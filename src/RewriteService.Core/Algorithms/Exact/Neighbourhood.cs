using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// A copy of the part of the joint histogram that a search works in: the candidates, nearest first, and after them the
/// other points that its filters have been found to admit. A set of points is a row of bits, 64 to a word.
/// </summary>
internal sealed class Neighbourhood(Problem problem, PointSet points)
{
    private readonly int _terms = problem.Terms.Length;
    private double[] _distances = [];

    /// <summary>Word by word and then term by term, each point's nearest code, or <see cref="PointSet.Requested"/>.</summary>
    private int[] _codes = [];
    private int _described;

    public PointSet Points => points;

    public int Candidates { get; } = points.Count;

    /// <summary>A filter made from only this many of the first candidates admits no point that is not here.</summary>
    public int Enclosed { get; private set; }

    /// <summary>The length of a row of bits.</summary>
    public int Words => (points.Count + 63) / 64;

    public double Distance(int point) => _distances[point];

    public int Code(int term, int point) => _codes[(point / 64 * _terms + term) * 64 + point % 64];

    /// <summary>
    /// Tries to enclose the first candidates, with no more than so many other points. On failure it keeps a sample of them.
    /// </summary>
    public bool Enclose(int candidates, int limit)
    {
        points.Truncate(Candidates);
        _described = Math.Min(_described, Candidates);
        Enclosed = Gather(Hull.OfFirst(problem, points, candidates), limit) ? candidates : 0;
        return Enclosed > 0;
    }

    /// <summary>Takes in the points that a filter admits, until about so many are new. True if it got them all.</summary>
    public bool Gather(Selection[] filter, int limit)
    {
        var isComplete = problem.Scanner.Gather(filter, points, points.Count + limit);
        Describe();
        return isComplete;
    }

    public Tally Add(Tally tally, int word, ulong members)
    {
        for (; members != 0; members &= members - 1)
        {
            var point = word * 64 + BitOperations.TrailingZeroCount(members);
            tally = tally.Plus(points.Items(point), _distances[point]);
        }

        return tally;
    }

    /// <summary>What a filter matches of the points that are here.</summary>
    public Tally Tally(Selection[] filter)
    {
        var tally = default(Tally);
        for (var word = 0; word < Words; word++)
        {
            tally = Add(tally, word, Inside(filter, word));
        }

        return tally;
    }

    /// <summary>One word of the points that a filter admits.</summary>
    public ulong Inside(Selection[] filter, int word)
    {
        var inside = Everyone(word);
        for (var term = 0; term < filter.Length; term++)
        {
            inside &= filter[term].IsAny || problem.Terms[term].IsLocked ? ulong.MaxValue : Admitted(term, filter[term].Ranges, word);
        }

        return inside;
    }

    public ulong Everyone(int word) => word < Words - 1 ? ulong.MaxValue : ulong.MaxValue >> (Words * 64 - points.Count);

    /// <summary>One word of the points that hold, on a term, what was requested or a value in the ranges.</summary>
    public ulong Admitted(int term, ReadOnlySpan<CodeRange> ranges, int word)
    {
        var codes = _codes.AsSpan((word * _terms + term) * 64, 64);
        var admitted = Lanes.Equal(codes, PointSet.Requested);
        foreach (var (first, last) in ranges)
        {
            admitted |= Lanes.Between(codes, first, last);
        }

        // A point with several values can also get in by one that is not its nearest.
        var histogram = problem.Terms[term].Attribute.Histogram;
        for (var others = histogram.HasSets ? ~admitted & Everyone(word) : 0; others != 0; others &= others - 1)
        {
            var lane = BitOperations.TrailingZeroCount(others);
            var entry = points.Position(word * 64 + lane)[term];
            foreach (var code in histogram.CodesOf(in entry))
            {
                admitted |= Selection.Lists(ranges, code) ? 1UL << lane : 0;
            }
        }

        return admitted & Everyone(word);
    }

    private void Describe()
    {
        problem.Scratch.Grow(ref _distances, Math.Max(4, Words) * 64);
        problem.Scratch.Grow(ref _codes, Math.Max(4, Words) * 64 * _terms);
        for (; _described < points.Count; _described++)
        {
            var position = points.Position(_described);
            var distance = 0.0;
            for (var i = 0; i < position.Length; i++)
            {
                var term = problem.Terms[i];
                var code = _codes[(_described / 64 * _terms + i) * 64 + _described % 64] = term.Measure.NearestCode(position[i]);
                distance += code == PointSet.Requested ? 0 : term.Share * term.Measure.DistanceOfEntry(code);
            }

            _distances[_described] = distance;
        }
    }
}
