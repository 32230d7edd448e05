namespace RewriteService.Core.Relaxing.Paper;

/// <summary>
/// The paper's Greedy-Rewrite: widen the most constraining attribute by epsilon until the estimate reaches k.
/// </summary>
internal static class GreedyRewrite
{
    public static Relaxation Relax(RewriteContext context)
    {
        var balls = new Balls(context, context.Options.Epsilon);
        balls.Record();
        while (!balls.ReachesK && context.HasStepsLeft && balls.MostConstraining() is >= 0 and var term)
        {
            balls.Set(term, balls.Level(term) + 1);
            context.TakeSteps();
            balls.Record();
        }

        return balls.ToRelaxation();
    }
}
