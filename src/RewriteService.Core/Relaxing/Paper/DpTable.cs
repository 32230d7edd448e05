using RewriteService.Core.Answers;

namespace RewriteService.Core.Relaxing.Paper;

/// <summary>
/// The paper's F(j, d): the largest fraction of items that the first j attributes can admit with a total relaxation of
/// d, counted in epsilons. An attribute that weighs twice the query's median pays two for each level.
/// </summary>
internal readonly struct DpTable
{
    private readonly RewriteContext _context;
    private readonly Balls _balls;
    private readonly Stage[] _stages;
    private readonly int _totals;

    /// <summary>The estimate from the terms that take no part: locked, dropped or held by maxDistance.</summary>
    private readonly double _fixedEstimate;
    private readonly double[] _best;
    private readonly int[] _chosenLevel;

    /// <summary>h(B(v, delta)) / |P| by attribute and level, worked out as the totals come to need it.</summary>
    private readonly double[] _fractions;
    private readonly int _levels;

    public DpTable(RewriteContext context, Balls balls)
    {
        _context = context;
        _balls = balls;
        _fixedEstimate = context.CatalogSize;
        Span<double> weights = stackalloc double[context.Terms.Length];
        for (var term = 0; term < context.Terms.Length; term++)
        {
            if (balls.CanGrow(term))
            {
                weights[Attributes++] = context.Terms[term].Weight;
            }
            else
            {
                _fixedEstimate *= context.ShareOf(balls.Count(term, balls.Level(term)));
            }
        }

        weights[..Attributes].Sort();
        _stages = new Stage[Attributes];
        for (int term = 0, j = 0; j < Attributes; term++)
        {
            if (balls.CanGrow(term))
            {
                var costPerLevel = context.Terms[term].Weight / weights[(Attributes - 1) / 2];
                var stage = new Stage(term, balls.TopLevel(term), costPerLevel, 0);
                LargestTotal = Math.Min(Limits.MaxSteps, LargestTotal + stage.Cost(stage.TopLevel));
                _stages[j++] = stage with { LargestTotal = LargestTotal };
                _levels = Math.Max(_levels, stage.TopLevel + 1);
            }
        }

        _totals = Math.Min(context.Options.MaxSteps / Math.Max(1, Attributes), LargestTotal) + 1;
        _best = context.Scratch.Rent<double>(Attributes * _totals);
        _chosenLevel = context.Scratch.Rent<int>(Attributes * _totals);
        _fractions = context.Scratch.Rent<double>(Attributes * _levels);
        _fractions.AsSpan(0, Attributes * _levels).Fill(-1);
    }

    /// <summary>The paper's m.</summary>
    public int Attributes { get; }

    /// <summary>The total at which every attribute is at its cap.</summary>
    public int LargestTotal { get; }

    /// <summary>Fills F(j, total) for each j that can spend so much, and returns how many that was.</summary>
    public int Fill(int total)
    {
        var filled = 0;
        for (var j = 0; j < _stages.Length; j++)
        {
            if (total <= _stages[j].LargestTotal)
            {
                (_best[j * _totals + total], _chosenLevel[j * _totals + total]) = BestSplit(j, total);
                filled++;
            }
        }

        return filled;
    }

    public double Estimate(int total) => _fixedEstimate * _best[IndexOf(_stages.Length - 1, total)];

    public double[] Row(int total)
    {
        var row = new double[_stages.Length];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = Rounding.Tidy(_best[IndexOf(j, total)]);
        }

        return row;
    }

    /// <summary>Follows the choices back from F(m, total).</summary>
    public void SetBalls(int total)
    {
        for (var j = _stages.Length - 1; j >= 0; j--)
        {
            var level = _chosenLevel[IndexOf(j, total)];
            _balls.Set(_stages[j].Term, level);
            total = Math.Min(total, _stages[j].LargestTotal) - _stages[j].Cost(level);
        }
    }

    private (double Fraction, int Level) BestSplit(int j, int total)
    {
        var stage = _stages[j];
        var highest = Math.Min(stage.TopLevel, (int)(total / stage.CostPerLevel + 1e-9));
        if (j == 0)
        {
            return (Fraction(j, highest), highest);
        }

        _context.Meter.SpendOnReads(4L * highest);
        var best = -1.0;
        var chosen = 0;
        for (var level = 0; level <= highest; level++)
        {
            // A tie, even one blurred by rounding, goes to the smallest delta.
            var fraction = Fraction(j, level) * _best[IndexOf(j - 1, Math.Max(0, total - stage.Cost(level)))];
            if (fraction > best * (1 + 1e-12))
            {
                best = fraction;
                chosen = level;
            }
        }

        return (best, chosen);
    }

    private int IndexOf(int j, int total) => j * _totals + Math.Clamp(total, 0, _stages[j].LargestTotal);

    private double Fraction(int j, int level)
    {
        ref var fraction = ref _fractions[j * _levels + level];
        if (fraction < 0)
        {
            fraction = _context.ShareOf(_balls.Count(_stages[j].Term, level));
        }

        return fraction;
    }

    /// <summary>One attribute j of the table.</summary>
    /// <param name="LargestTotal">What this attribute and those before it can spend between them.</param>
    private readonly record struct Stage(int Term, int TopLevel, double CostPerLevel, int LargestTotal)
    {
        public int Cost(int level) => (int)Math.Ceiling(level * CostPerLevel - 1e-9);
    }
}
