using RewriteService.Core.Scanning;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>The smallest filter around the k nearest items. Ranked by distance, its first page is the true top k.</summary>
internal sealed class NearestRewrite() : Algorithm("nearest", needsJointHistogram: true)
{
    internal override Relaxation Relax(Problem problem)
    {
        var points = problem.Scanner.Nearest(new Reach(problem.K));
        var filter = Hull.OfFirst(problem, points, points.Count);
        var best = new BestFilter(problem);
        best.Start(filter, problem.Scanner.Tally(filter));
        return best.ToRelaxation();
    }
}
