using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The smallest filter around the k nearest items. Ranked by distance, its first page is the true top k.
/// </summary>
internal static class NearestRewrite
{
    public static Relaxation Relax(RewriteContext context)
    {
        var filter = AroundNearest(context);
        return new BestFilter(context, filter, context.Points.Tally(filter)).ToRelaxation();
    }

    public static Filter AroundNearest(RewriteContext context)
    {
        var points = context.Points.Nearest(new Reach(context.K));
        return Hull.OfFirst(context, points, points.Count);
    }
}
