using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// Starts from the filter of <see cref="NearestRewrite"/>, and spends its steps on lowering Mean-Dist. Most steps are
/// counted in a copy of the region around the query, so they cost the same in a table of any size. The order of the
/// steps does not depend on T, so a larger T never gives a worse answer.
/// </summary>
internal static class TightestRewrite
{
    // The first search looks at this many of the nearest points, or at fewer if they hold several times k items.
    private const int FirstCandidates = 32;
    private const int FirstItemsPerK = 4;

    /// <summary>Fewer, since each product is found several times over on the way.</summary>
    private const int FirstProductsPerK = 2;

    /// <summary>
    /// A second search, among more candidates, is made if it might lower the mean below this part of it.
    /// </summary>
    private const double WorthLookingFarther = 0.97;

    // With many points in the top k, cutting by the slice gets further in few steps than choosing them one by one.
    private const int LeastPointsToPeel = 16;
    private const int MostPointsToBranchOn = 48;

    /// <summary>How many other points a region starts with at most, when it is only to be branched in.</summary>
    private const int FirstOtherPoints = 256;

    public static Relaxation Relax(RewriteContext context)
    {
        var counter = context.Points;
        var perK = context.Query.CountsProducts ? FirstProductsPerK : FirstItemsPerK;
        var candidates = counter.Nearest(new Reach(context.K, FirstCandidates, perK * context.K));
        var top = candidates.PointsToHold(context.K);
        var nearest = Hull.OfFirst(context, candidates, top);
        if (top <= 1)
        {
            return new BestFilter(context, nearest, counter.Tally(nearest)).ToRelaxation();
        }

        var peels = top >= LeastPointsToPeel;
        var branches = top <= MostPointsToBranchOn;
        var region = new Region(context, candidates);
        var isEnclosed = region.Enclose(top, peels ? Peeling.MaxPoints(top) : FirstOtherPoints, nearest);
        var best = new BestFilter(context, nearest, isEnclosed ? region.Tally(nearest) : counter.Tally(nearest));

        if (peels)
        {
            Peeling.Improve(context, region, top, best, pastes: !branches);
        }

        if (branches)
        {
            Branch(context, region, top, best);
        }

        return best.ToRelaxation();
    }

    private static void Branch(RewriteContext context, Region region, int top, BestFilter best)
    {
        var leastFromBeyond = new BranchAndBound(context, region, best).Run();
        if (leastFromBeyond < WorthLookingFarther * best.ToBeat && best.CanGoOn)
        {
            var candidates = context.Points.Nearest(new Reach(context.K, BranchAndBound.MaxCandidates, int.MaxValue));
            var wider = new Region(context, candidates);
            wider.Enclose(top, FirstOtherPoints);
            new BranchAndBound(context, wider, best).Run();
        }
    }
}
