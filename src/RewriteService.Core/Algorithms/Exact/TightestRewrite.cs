using RewriteService.Core.Scanning;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// Starts from the filter of <see cref="NearestRewrite"/>, and spends its steps on lowering Mean-Dist. It copies the
/// neighbourhood out of the joint histogram once, so that a step costs the same in a table of any size. The order of the
/// steps does not depend on T, so a larger T never gives a worse answer.
/// </summary>
internal sealed class TightestRewrite() : Algorithm("tightest", needsJointHistogram: true)
{
    /// <summary>How many of the nearest points a filter may be built from.</summary>
    private const int Candidates = 40;
    private const int CandidateItemsPerK = 4;

    /// <summary>With more points than this in the top k, choosing them one by one takes too many steps.</summary>
    private const int MostPointsToBranchOn = 24;

    internal override Relaxation Relax(Problem problem)
    {
        var (scanner, k) = (problem.Scanner, problem.K);
        var points = scanner.Nearest(new Reach(k, Candidates, CandidateItemsPerK * k));
        var (candidates, top) = (points.Count, points.PointsToHold(k));
        var branches = top <= MostPointsToBranchOn;
        var limit = branches ? BranchAndBound.MaxPoints : Peeling.MaxPoints(top);
        var best = new BestFilter(problem);
        var nearest = Hull.OfFirst(problem, points, top);

        Neighbourhood? neighbourhood;
        if (top > 1 && scanner.Gather(Hull.OfFirst(problem, points, candidates), points, candidates, limit))
        {
            neighbourhood = new Neighbourhood(problem, points, candidates);
            best.Start(nearest, neighbourhood.Tally(nearest));
        }
        else
        {
            best.Start(nearest, scanner.Tally(nearest));
            neighbourhood = top > 1 ? Narrow(problem, points, candidates, limit, best) : null;
        }

        if (neighbourhood is not null && branches)
        {
            new BranchAndBound(problem, neighbourhood, best).Run();
        }
        else if (neighbourhood is not null)
        {
            new Peeling(problem, neighbourhood, best).Run();
        }

        return best.ToRelaxation();
    }

    /// <summary>
    /// With many attributes, the filter around all the candidates admits too many points to copy. Bisects for the most
    /// candidates whose filter does not; null if even those hold fewer than k items.
    /// </summary>
    private static Neighbourhood? Narrow(Problem problem, PointSet points, int candidates, int limit, BestFilter best)
    {
        var (fitting, overflowing, holdsK) = (0, candidates, false);
        while (overflowing - fitting > (holdsK ? Math.Max(1, fitting / 4) : 1) && problem.HasStepsLeft)
        {
            var count = (fitting + overflowing) / 2;
            var filter = Hull.OfFirst(problem, points, count);
            var tally = problem.Scanner.Tally(filter);
            best.Filter = best.Offer(tally) ? filter : best.Filter;
            if (tally.Items <= limit - candidates || problem.Scanner.Gather(filter, points, candidates, limit))
            {
                (fitting, holdsK) = (count, tally.Items >= problem.K);
            }
            else
            {
                overflowing = count;
            }
        }

        return holdsK && problem.Scanner.Gather(Hull.OfFirst(problem, points, fitting), points, candidates, limit)
            ? new Neighbourhood(problem, points, fitting)
            : null;
    }
}
