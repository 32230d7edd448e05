using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Paper;

/// <summary>
/// A relaxed query as the paper has it: a ball around each term, whose delta is a whole number of epsilons, its level.
/// </summary>
internal sealed class Balls
{
    private readonly RewriteContext _context;
    private readonly double _epsilon;
    private readonly int[] _levels;
    private readonly int[] _counts;

    /// <summary>Counting sets is slow, and with a small epsilon most levels have the ball of the one before.</summary>
    private readonly (Selection? Ball, int Items)[] _lastCounted;

    public Balls(RewriteContext context, double epsilon)
    {
        _context = context;
        _epsilon = epsilon;
        _lastCounted = new (Selection?, int)[context.Terms.Length];
        _levels = new int[context.Terms.Length];
        _counts = new int[context.Terms.Length];
        for (var term = 0; term < _levels.Length; term++)
        {
            Set(term, context.IsDropped(term) ? TopLevel(term) : 0);
        }
    }

    /// <summary>The paper's Est(q).</summary>
    public double Estimate
    {
        get
        {
            double estimate = _context.CatalogSize;
            foreach (var count in _counts)
            {
                estimate *= _context.ShareOf(count);
            }

            return estimate;
        }
    }

    public bool ReachesK => Matches.Reaches(Estimate, _context.K);

    public int Level(int term) => _levels[term];

    /// <summary>The level at which delta meets its cap: 1, or the term's maxDistance.</summary>
    public int TopLevel(int term) => _context.Terms[term] is { IsLocked: false, Measure.MaxDistance: var cap }
        ? (int)Math.Ceiling(cap * (1 - Measure.Tolerance) / _epsilon)
        : 0;

    public bool CanGrow(int term) => _levels[term] < TopLevel(term);

    /// <summary>The paper's h(B(v, delta)).</summary>
    public int Count(int term, int level)
    {
        var measure = _context.Terms[term].Measure;
        _context.Meter.Spend(measure.CostOfBall);
        if (!_context.Terms[term].IsLocked && !measure.Histogram.HasSets)
        {
            return measure.CountBall(Delta(term, level));
        }

        var ball = Ball(term, Delta(term, level));
        if (_lastCounted[term].Ball?.IsSameAs(ball) != true)
        {
            _lastCounted[term] = (ball, _context.ItemsIn(term, ball));
        }

        return _lastCounted[term].Items;
    }

    public void Set(int term, int level)
    {
        _levels[term] = level;
        _counts[term] = Count(term, level);
    }

    /// <summary>
    /// The growable term whose ball holds the fewest items, the earlier on a tie; weight makes a term wait. -1 if none.
    /// </summary>
    public int MostConstraining()
    {
        var most = -1;
        var least = double.PositiveInfinity;
        for (var term = 0; term < _levels.Length; term++)
        {
            var held = _counts[term] * _context.Terms[term].Weight;
            if (held < least && CanGrow(term))
            {
                most = term;
                least = held;
            }
        }

        return most;
    }

    /// <summary>Adds the present state to the trace, as a row of the paper's greedy table.</summary>
    public void Record() => _context.Trace?.Add(new TraceStep
    {
        Step = _context.Steps,
        Deltas = Deltas(),
        Counts = [.. _counts],
        Estimate = Rounding.Tidy(Estimate),
    });

    public Relaxation ToRelaxation()
    {
        var deltas = Deltas();
        var selections = new Selection[deltas.Length];
        for (var term = 0; term < selections.Length; term++)
        {
            selections[term] = Ball(term, deltas[term]);
        }

        return new Relaxation(new Filter(selections), deltas);
    }

    private Selection Ball(int term, double delta) =>
        _context.Terms[term].IsLocked ? _context.Terms[term].Exact : _context.Terms[term].Measure.Ball(delta);

    private double Delta(int term, int level) => Math.Min(_context.Terms[term].Measure.MaxDistance, level * _epsilon);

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
