using RewriteService.Core.Answers;

namespace RewriteService.Core.Algorithms.Paper;

/// <summary>
/// The paper's DP-Rewrite: the least total relaxation whose estimate reaches k. The table is filled one total at a time,
/// so it stops at the first total that is enough, or at the paper's rho = T / m.
/// </summary>
internal sealed class DpRewrite() : Algorithm("dp", needsJointHistogram: false)
{
    internal override Relaxation Relax(Problem problem)
    {
        var balls = new Balls(problem, problem.Options.Epsilon);
        var table = new DpTable(problem, balls);
        if (table.Attributes == 0)
        {
            return balls.ToRelaxation();
        }

        var lastTotal = Math.Min(problem.Options.MaxSteps / table.Attributes, table.LargestTotal);
        for (var total = 0; ; total++)
        {
            var cells = table.Fill(total);
            problem.Spend(total == 0 ? 0 : cells);
            problem.Trace?.Add(new TraceStep
            {
                Step = problem.Steps,
                Total = Rounding.Tidy(total * problem.Options.Epsilon),
                Fractions = table.Row(total),
                Estimate = Rounding.Tidy(table.Estimate(total)),
            });
            if (total == lastTotal || Problem.Reaches(table.Estimate(total), problem.K))
            {
                table.SetBalls(total);
                return balls.ToRelaxation();
            }
        }
    }
}
