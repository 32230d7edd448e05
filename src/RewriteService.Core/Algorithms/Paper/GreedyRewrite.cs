namespace RewriteService.Core.Algorithms.Paper;

/// <summary>The paper's Greedy-Rewrite: widen the most constraining attribute by epsilon until the estimate reaches k.</summary>
internal sealed class GreedyRewrite() : Algorithm("greedy", needsJointHistogram: false)
{
    internal override Relaxation Relax(Problem problem)
    {
        var balls = new Balls(problem, problem.Options.Epsilon);
        balls.Record();
        while (!balls.ReachesK && problem.HasStepsLeft && balls.MostConstraining() is >= 0 and var term)
        {
            balls.Set(term, balls.Level(term) + 1);
            problem.Spend();
            balls.Record();
        }

        return balls.ToRelaxation();
    }
}
