using System.Numerics;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// The hull of some of a neighbourhood's first 64 candidates, kept as the points that each term admits. Including a
/// candidate is then an OR for each term, and the points inside are an AND of them all.
/// </summary>
internal sealed class CandidateFilter(Problem problem, Neighbourhood neighbourhood)
{
    private readonly int _terms = problem.Terms.Length;

    /// <summary>For each word and term, the points admitted now.</summary>
    private ulong[] _admitted = [];

    /// <summary>The same for each candidate's own hull, by word, candidate and term; worked out when first needed.</summary>
    private ulong[] _hulls = [];
    private ulong[] _knownHulls = [];
    private int _points;

    /// <summary>The candidates that the filter is made from.</summary>
    public ulong Included { get; private set; }

    /// <summary>What the filter matches in the neighbourhood.</summary>
    public Tally Tally { get; private set; }

    /// <summary>The candidates that the filter admits, included or not.</summary>
    public ulong Inside { get; private set; }

    /// <summary>Makes the filter anew, which also takes note of points that the neighbourhood has gained.</summary>
    public void Reset(ulong included)
    {
        var words = neighbourhood.Words;
        if (_points != neighbourhood.Points.Count)
        {
            problem.Scratch.Grow(ref _admitted, words * _terms);
            problem.Scratch.Grow(ref _hulls, words * neighbourhood.Candidates * _terms);
            problem.Scratch.Grow(ref _knownHulls, words);
            _knownHulls.AsSpan((_points / 64)..words).Clear();
            _points = neighbourhood.Points.Count;
        }

        (Included, Tally) = (0, default);
        _admitted.AsSpan(0, words * _terms).Clear();
        Include(included);
    }

    public void Include(ulong candidates)
    {
        Included |= candidates;
        for (var word = neighbourhood.Words - 1; word >= 0; word--)
        {
            var admitted = _admitted.AsSpan(word * _terms, _terms);
            var before = Common(admitted);
            for (var left = candidates; left != 0; left &= left - 1)
            {
                var hull = HullOf(BitOperations.TrailingZeroCount(left), word);
                for (var term = 0; term < admitted.Length; term++)
                {
                    admitted[term] |= hull[term];
                }
            }

            Inside = Common(admitted);
            Tally = neighbourhood.Add(Tally, word, Inside & ~before);
        }
    }

    /// <summary>Whether including a candidate would bring in any of some others.</summary>
    public bool WouldBringIn(int candidate, ulong others)
    {
        var hull = others == 0 ? [] : HullOf(candidate, 0);
        for (var term = 0; term < hull.Length; term++)
        {
            others &= _admitted[term] | hull[term];
        }

        return others != 0;
    }

    public Selection[] ToSelections()
    {
        Span<int> members = stackalloc int[BitOperations.PopCount(Included)];
        var left = Included;
        for (var i = 0; i < members.Length; i++, left &= left - 1)
        {
            members[i] = BitOperations.TrailingZeroCount(left);
        }

        return Hull.Of(problem, neighbourhood.Points, members);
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

    private Span<ulong> HullOf(int candidate, int word)
    {
        var hull = _hulls.AsSpan((word * neighbourhood.Candidates + candidate) * _terms, _terms);
        if ((_knownHulls[word] >> candidate & 1) == 0)
        {
            _knownHulls[word] |= 1UL << candidate;
            for (var i = 0; i < hull.Length; i++)
            {
                var (term, code) = (problem.Terms[i], neighbourhood.Code(i, candidate));
                var isAny = problem.IsDropped(i) || code == term.Attribute.Histogram.MissingEntry;
                var range = term.IsRange && code != PointSet.Requested ? term.Exact.Ranges[0].StretchedTo(code) : new CodeRange(code, code);
                hull[i] = isAny ? neighbourhood.Everyone(word) : neighbourhood.Admitted(i, [range], word);
            }
        }

        return hull;
    }
}
