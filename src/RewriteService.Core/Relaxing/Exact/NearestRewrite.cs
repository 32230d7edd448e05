using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>The smallest filter around the k nearest items. Ranked by distance, its first page is the true top k.</summary>
internal static class NearestRewrite
{
    public static Relaxation Relax(RewriteContext context)
    {
        var points = context.Counter.Nearest(new Reach(context.K));
        var filter = Hull.OfFirst(context, points, points.Count);
        return new BestFilter(context, filter, context.Counter.Tally(filter)).ToRelaxation();
    }
}
