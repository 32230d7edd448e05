namespace RewriteService.Core.Relaxing.Paper;

/// <summary>
/// The paper's baseline: drop the most constraining attribute until the estimate reaches k. It ignores T and epsilon.
/// </summary>
internal static class AttributeRemoval
{
    public static Relaxation Relax(RewriteContext context)
    {
        var balls = new Balls(context, epsilon: 1);
        balls.Record();
        while (!balls.ReachesK && balls.MostConstraining() is >= 0 and var term)
        {
            balls.Set(term, balls.TopLevel(term));
            context.TakeSteps();
            balls.Record();
        }

        return balls.ToRelaxation();
    }
}
