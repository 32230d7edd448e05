using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Paper;

/// <summary>A relaxed query as the paper has it: a ball around each term, whose delta is a whole number of epsilons, its level.</summary>
internal sealed class Balls
{
    private readonly Problem _problem;
    private readonly double _epsilon;
    private readonly int[] _levels;
    private readonly int[] _counts;

    public Balls(Problem problem, double epsilon)
    {
        (_problem, _epsilon) = (problem, epsilon);
        _levels = new int[problem.Terms.Length];
        _counts = new int[problem.Terms.Length];
        for (var term = 0; term < _levels.Length; term++)
        {
            Set(term, problem.IsDropped(term) ? TopLevel(term) : 0);
        }
    }

    /// <summary>The paper's Est(q).</summary>
    public double Estimate
    {
        get
        {
            double estimate = _problem.Items;
            foreach (var count in _counts)
            {
                estimate *= (double)count / _problem.Items;
            }

            return estimate;
        }
    }

    public bool ReachesK => Problem.Reaches(Estimate, _problem.K);

    public int Level(int term) => _levels[term];

    /// <summary>The level at which delta meets its cap: 1, or the term's maxDistance.</summary>
    public int TopLevel(int term) => _problem.Terms[term] is { IsLocked: false, Measure.MaxDistance: var cap }
        ? (int)Math.Ceiling((cap - Measure.Tolerance) / _epsilon)
        : 0;

    public bool CanGrow(int term) => _levels[term] < TopLevel(term);

    /// <summary>The paper's h(B(v, delta)).</summary>
    public int Count(int term, int level) => _problem.Terms[term].IsLocked
        ? _problem.Terms[term].Attribute.Histogram.Count(_problem.Terms[term].Exact)
        : _problem.Terms[term].Measure.CountBall(Delta(term, level));

    public void Set(int term, int level) => (_levels[term], _counts[term]) = (level, Count(term, level));

    /// <summary>The growable term whose ball holds the fewest items, the earlier on a tie; weight makes a term wait. -1 if none.</summary>
    public int MostConstraining()
    {
        var (most, least) = (-1, double.PositiveInfinity);
        for (var term = 0; term < _levels.Length; term++)
        {
            var held = _counts[term] * _problem.Terms[term].Weight;
            (most, least) = held < least && CanGrow(term) ? (term, held) : (most, least);
        }

        return most;
    }

    /// <summary>Adds the present state to the trace, as a row of the paper's greedy table.</summary>
    public void Record() =>
        _problem.Trace?.Add(
            new TraceStep { Step = _problem.Steps, Deltas = Deltas(), Counts = [.. _counts], Estimate = Rounding.Tidy(Estimate) });

    public Relaxation ToRelaxation()
    {
        var deltas = Deltas();
        var filter = new Selection[deltas.Length];
        for (var i = 0; i < filter.Length; i++)
        {
            filter[i] = _problem.Terms[i].IsLocked ? _problem.Terms[i].Exact : _problem.Terms[i].Measure.Ball(deltas[i]);
        }

        return new Relaxation(filter, deltas);
    }

    private double Delta(int term, int level) => Math.Min(_problem.Terms[term].Measure.MaxDistance, level * _epsilon);

    private double[] Deltas()
    {
        var deltas = new double[_levels.Length];
        for (var term = 0; term < deltas.Length; term++)
        {
            deltas[term] = Rounding.Tidy(Delta(term, _levels[term]));
        }

        return deltas;
    }
}
