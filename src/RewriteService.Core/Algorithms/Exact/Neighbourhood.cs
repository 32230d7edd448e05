using System.Numerics;
using RewriteService.Core.Joint;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// The candidates, nearest first, and after them every other point that the filter around them admits. Any filter made
/// from candidates can be counted here, exactly, without the joint histogram. A set of points is a row of bits.
/// </summary>
internal sealed class Neighbourhood
{
    private readonly Problem _problem;
    private readonly double[] _distances;

    /// <summary>Term by term, each point's nearest code, or <see cref="PointSet.Requested"/>.</summary>
    private readonly int[] _codes;

    public Neighbourhood(Problem problem, PointSet points, int candidates)
    {
        (_problem, Points, Candidates) = (problem, points, candidates);
        Words = (points.Count + 63) / 64;
        _distances = problem.Scratch.Rent<double>(points.Count);
        _codes = problem.Scratch.Rent<int>(problem.Terms.Length * Words * 64);
        _codes.AsSpan(0, problem.Terms.Length * Words * 64).Fill(int.MinValue);
        for (var point = 0; point < points.Count; point++)
        {
            _distances[point] = points.Distance(point);
            var position = points.Position(point);
            for (var term = 0; term < position.Length; term++)
            {
                _codes[term * Words * 64 + point] = problem.Terms[term].Measure.NearestCode(position[term]);
            }
        }
    }

    public PointSet Points { get; }

    public int Candidates { get; }

    /// <summary>The length of a row of bits.</summary>
    public int Words { get; }

    public double Distance(int point) => _distances[point];

    public ReadOnlySpan<int> Codes(int term) => _codes.AsSpan(term * Words * 64, Words * 64);

    public Tally Add(Tally tally, int word, ulong points)
    {
        for (; points != 0; points &= points - 1)
        {
            var point = word * 64 + BitOperations.TrailingZeroCount(points);
            tally = tally.Plus(Points.Items(point), _distances[point]);
        }

        return tally;
    }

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
            inside &= filter[term].IsAny || _problem.Terms[term].IsLocked ? ulong.MaxValue : Admitted(term, filter[term].Ranges, word);
        }

        return inside;
    }

    public ulong Everyone(int word) => word < Words - 1 ? ulong.MaxValue : ulong.MaxValue >> (Words * 64 - Points.Count);

    /// <summary>One word of the points that hold, on a term, what was requested or a value in the ranges.</summary>
    public ulong Admitted(int term, ReadOnlySpan<CodeRange> ranges, int word)
    {
        var codes = Codes(term)[(word * 64)..];
        var admitted = Lanes.Equal(codes, PointSet.Requested);
        foreach (var (first, last) in ranges)
        {
            admitted |= Lanes.Between(codes, first, last);
        }

        // A point with several values can also get in by one that is not its nearest.
        var histogram = _problem.Terms[term].Attribute.Histogram;
        for (var others = histogram.HasSets ? ~admitted & Everyone(word) : 0; others != 0; others &= others - 1)
        {
            var lane = BitOperations.TrailingZeroCount(others);
            var entry = Points.Position(word * 64 + lane)[term];
            foreach (var code in histogram.CodesOf(in entry))
            {
                admitted |= Selection.Lists(ranges, code) ? 1UL << lane : 0;
            }
        }

        return admitted;
    }
}
