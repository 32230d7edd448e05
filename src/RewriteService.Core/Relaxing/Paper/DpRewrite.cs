using RewriteService.Core.Answers;

namespace RewriteService.Core.Relaxing.Paper;

/// <summary>
/// The paper's DP-Rewrite: the least total relaxation whose estimate reaches k. The table is filled one total at a
/// time, so it stops at the first total that is enough, or at the paper's rho = T / m.
/// </summary>
internal static class DpRewrite
{
    public static Relaxation Relax(RewriteContext context)
    {
        var balls = new Balls(context, context.Options.Epsilon);
        var table = new DpTable(context, balls);
        if (table.Attributes == 0)
        {
            return balls.ToRelaxation();
        }

        var lastTotal = Math.Min(context.Options.MaxSteps / table.Attributes, table.LargestTotal);
        for (var total = 0; ; total++)
        {
            var filled = table.Fill(total);
            context.TakeSteps(total == 0 ? 0 : filled);
            context.Trace?.Add(new TraceStep
            {
                Step = context.Steps,
                Total = Rounding.Tidy(total * context.Options.Epsilon),
                Fractions = table.Row(total),
                Estimate = Rounding.Tidy(table.Estimate(total)),
            });
            if (total == lastTotal || Matches.Reaches(table.Estimate(total), context.K))
            {
                table.SetBalls(total);
                return balls.ToRelaxation();
            }
        }
    }
}
