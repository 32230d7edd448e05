namespace RewriteService.Core.Algorithms.Paper;

/// <summary>The paper's baseline: drop the most constraining attribute until the estimate reaches k. It ignores T and epsilon.</summary>
internal sealed class AttributeRemoval() : Algorithm("removal", needsJointHistogram: false)
{
    internal override Relaxation Relax(Problem problem)
    {
        var balls = new Balls(problem, epsilon: 1);
        balls.Record();
        while (!balls.ReachesK && balls.MostConstraining() is >= 0 and var term)
        {
            balls.Set(term, balls.TopLevel(term));
            problem.Spend();
            balls.Record();
        }

        return balls.ToRelaxation();
    }
}
