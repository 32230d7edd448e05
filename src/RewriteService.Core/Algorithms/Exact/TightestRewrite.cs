using RewriteService.Core.Scanning;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>
/// Starts from the filter of <see cref="NearestRewrite"/>, and spends its steps on lowering Mean-Dist. Most steps are
/// counted in a copy of the neighbourhood, so they cost the same in a table of any size. The order of the steps does not
/// depend on T, so a larger T never gives a worse answer.
/// </summary>
internal sealed class TightestRewrite() : Algorithm("tightest", needsJointHistogram: true)
{
    // The first search looks at this many of the nearest points, or at fewer if they hold several times k items.
    private const int FirstCandidates = 32;
    private const int FirstItemsPerK = 4;

    /// <summary>A second search, among more candidates, is made if it might lower the mean below this part of it.</summary>
    private const double WorthLookingFarther = 0.97;

    // With many points in the top k, cutting by the slice gets further in few steps than choosing them one by one.
    private const int LeastPointsToPeel = 16;
    private const int MostPointsToBranchOn = 48;

    /// <summary>How many points a neighbourhood starts with at most, when it is only to be branched in.</summary>
    private const int FirstNeighbours = 256;

    internal override Relaxation Relax(Problem problem)
    {
        var (scanner, best) = (problem.Scanner, new BestFilter(problem));
        var points = scanner.Nearest(new Reach(problem.K, FirstCandidates, FirstItemsPerK * problem.K));
        var top = points.PointsToHold(problem.K);
        var nearest = Hull.OfFirst(problem, points, top);
        if (top <= 1)
        {
            best.Start(nearest, scanner.Tally(nearest));
            return best.ToRelaxation();
        }

        var neighbourhood = new Neighbourhood(problem, points);
        var peels = top >= LeastPointsToPeel;
        var isEnclosed = neighbourhood.Enclose(top, peels ? Peeling.MaxPoints(top) : FirstNeighbours);
        best.Start(nearest, isEnclosed ? neighbourhood.Tally(nearest) : scanner.Tally(nearest));
        if (peels && (isEnclosed || EncloseFewer(problem, neighbourhood, top, best)))
        {
            new Peeling(problem, neighbourhood, best).Run(pastes: top > MostPointsToBranchOn);
        }

        if (top <= MostPointsToBranchOn
            && new BranchAndBound(problem, neighbourhood, best).Run() < WorthLookingFarther * best.ToBeat
            && best.CanGoOn)
        {
            var wider = new Neighbourhood(problem, scanner.Nearest(new Reach(problem.K, BranchAndBound.MaxCandidates, int.MaxValue)));
            wider.Enclose(top, FirstNeighbours);
            new BranchAndBound(problem, wider, best).Run();
        }

        return best.ToRelaxation();
    }

    /// <summary>
    /// With many attributes, the filter around the top k admits too many points to copy. Bisects for the most candidates
    /// whose filter does not, and encloses those; false if they hold fewer than k items.
    /// </summary>
    private static bool EncloseFewer(Problem problem, Neighbourhood neighbourhood, int top, BestFilter best)
    {
        var (fitting, overflowing, holdsK, limit) = (0, top, false, Peeling.MaxPoints(top));
        while (overflowing - fitting > (holdsK ? Math.Max(1, fitting / 4) : 1) && best.CanGoOn)
        {
            var count = (fitting + overflowing) / 2;
            var filter = Hull.OfFirst(problem, neighbourhood.Points, count);
            var tally = problem.Scanner.Tally(filter);
            best.Filter = best.Offer(tally) ? filter : best.Filter;
            if (tally.Items <= limit || neighbourhood.Enclose(count, limit))
            {
                (fitting, holdsK) = (count, tally.Items >= problem.K);
            }
            else
            {
                overflowing = count;
            }
        }

        return holdsK && (neighbourhood.Enclosed == fitting || neighbourhood.Enclose(fitting, limit));
    }
}
