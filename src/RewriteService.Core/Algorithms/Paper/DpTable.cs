using RewriteService.Core.Answers;

namespace RewriteService.Core.Algorithms.Paper;

/// <summary>
/// The paper's F(j, d): the largest fraction of items that the first j attributes can admit with a total relaxation of d,
/// counted in epsilons. An attribute that weighs twice the query's median pays two for each level.
/// </summary>
internal readonly struct DpTable
{
    private readonly Problem _problem;
    private readonly Balls _balls;
    private readonly Axis[] _axes;
    private readonly int _totals;

    /// <summary>The estimate from the terms that take no part: locked, dropped or held by maxDistance.</summary>
    private readonly double _fixedEstimate;
    private readonly double[] _best;
    private readonly int[] _chosenLevel;

    /// <summary>h(B(v, delta)) / |P| by attribute and level, worked out as the totals come to need it.</summary>
    private readonly double[] _fractions;
    private readonly int _levels;

    public DpTable(Problem problem, Balls balls)
    {
        (_problem, _balls, _fixedEstimate) = (problem, balls, problem.Items);
        Span<double> weights = stackalloc double[problem.Terms.Length];
        for (var term = 0; term < problem.Terms.Length; term++)
        {
            if (balls.CanGrow(term))
            {
                weights[Attributes++] = problem.Terms[term].Weight;
            }
            else
            {
                _fixedEstimate *= (double)balls.Count(term, balls.Level(term)) / problem.Items;
            }
        }

        weights[..Attributes].Sort();
        _axes = new Axis[Attributes];
        for (int term = 0, j = 0; j < Attributes; term++)
        {
            if (balls.CanGrow(term))
            {
                var axis = new Axis(term, balls.TopLevel(term), problem.Terms[term].Weight / weights[(Attributes - 1) / 2], 0);
                LargestTotal = Math.Min(Limits.MaxSteps, LargestTotal + axis.Cost(axis.TopLevel));
                _axes[j++] = axis with { LargestTotal = LargestTotal };
                _levels = Math.Max(_levels, axis.TopLevel + 1);
            }
        }

        _totals = Math.Min(problem.Options.MaxSteps / Math.Max(1, Attributes), LargestTotal) + 1;
        _best = problem.Scratch.Rent<double>(Attributes * _totals);
        _chosenLevel = problem.Scratch.Rent<int>(Attributes * _totals);
        _fractions = problem.Scratch.Rent<double>(Attributes * _levels);
        _fractions.AsSpan(0, Attributes * _levels).Fill(-1);
    }

    /// <summary>The paper's m.</summary>
    public int Attributes { get; }

    /// <summary>The total at which every attribute is at its cap.</summary>
    public int LargestTotal { get; }

    /// <summary>Fills F(j, total) for each j that can spend so much, and returns how many cells that was.</summary>
    public int Fill(int total)
    {
        var cells = 0;
        for (var j = 0; j < _axes.Length; j++)
        {
            if (total <= _axes[j].LargestTotal)
            {
                (_best[j * _totals + total], _chosenLevel[j * _totals + total]) = BestSplit(j, total);
                cells++;
            }
        }

        return cells;
    }

    public double Estimate(int total) => _fixedEstimate * _best[Cell(_axes.Length - 1, total)];

    public double[] Row(int total)
    {
        var row = new double[_axes.Length];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = Rounding.Tidy(_best[Cell(j, total)]);
        }

        return row;
    }

    /// <summary>Follows the choices back from F(m, total).</summary>
    public void SetBalls(int total)
    {
        for (var j = _axes.Length - 1; j >= 0; j--)
        {
            var level = _chosenLevel[Cell(j, total)];
            _balls.Set(_axes[j].Term, level);
            total = Math.Min(total, _axes[j].LargestTotal) - _axes[j].Cost(level);
        }
    }

    private (double Fraction, int Level) BestSplit(int j, int total)
    {
        var axis = _axes[j];
        var highest = Math.Min(axis.TopLevel, (int)(total / axis.CostPerLevel + 1e-9));
        if (j == 0)
        {
            return (Fraction(j, highest), highest);
        }

        var (best, chosen) = (-1.0, 0);
        for (var level = 0; level <= highest; level++)
        {
            // A tie, even one blurred by rounding, goes to the smallest delta.
            var fraction = Fraction(j, level) * _best[Cell(j - 1, Math.Max(0, total - axis.Cost(level)))];
            (best, chosen) = fraction > best * (1 + 1e-12) ? (fraction, level) : (best, chosen);
        }

        return (best, chosen);
    }

    private int Cell(int j, int total) => j * _totals + Math.Clamp(total, 0, _axes[j].LargestTotal);

    private double Fraction(int j, int level)
    {
        ref var fraction = ref _fractions[j * _levels + level];
        return fraction >= 0 ? fraction : fraction = (double)_balls.Count(_axes[j].Term, level) / _problem.Items;
    }

    /// <param name="LargestTotal">What this attribute and those before it can spend between them.</param>
    private readonly record struct Axis(int Term, int TopLevel, double CostPerLevel, int LargestTotal)
    {
        public int Cost(int level) => (int)Math.Ceiling(level * CostPerLevel - 1e-9);
    }
}
