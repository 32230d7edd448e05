using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>The smallest filter that keeps what was requested and admits some points.</summary>
internal static class Hull
{
    private const int MostOnStack = 256;
    private const int WorkPerRangeOfCircle = 8;

    public static Filter OfFirst(RewriteContext context, PointSet points, int count)
    {
        var members = count <= MostOnStack ? stackalloc int[count] : context.Scratch.Rent<int>(count).AsSpan(0, count);
        for (var point = 0; point < count; point++)
        {
            members[point] = point;
        }

        return Of(context, points, members);
    }

    public static Filter Of(RewriteContext context, PointSet points, ReadOnlySpan<int> members)
    {
        var selections = context.Workspace.NewSelections();
        var codes = members.Length <= MostOnStack ? stackalloc int[members.Length] : new int[members.Length];
        for (var i = 0; i < selections.Count; i++)
        {
            var term = context.Terms[i];
            var count = 0;
            foreach (var member in members)
            {
                if (points.Position(member)[i] is not PointSet.AsAsked and var entry)
                {
                    codes[count++] = term.Measure.NearestCode(entry);
                }
            }

            selections[i] = Of(context, i, codes[..count]);
        }

        context.Meter.SpendOnReads(members.Length * selections.Count);
        return new Filter(selections);
    }

    /// <summary>The least that one term can admit to take in some codes beyond its request.</summary>
    public static Selection Of(RewriteContext context, int term, ReadOnlySpan<int> codes)
    {
        if (context.IsDropped(term))
        {
            return Selection.Any;
        }

        var (exact, measure) = (context.Terms[term].Exact, context.Terms[term].Measure);
        var hull = codes.IsEmpty ? exact : measure.Hull(codes);
        context.Meter.SpendOnReads(measure.WidensAsRange ? 0 : exact.Size);
        context.Meter.Spend(measure.StepsAreCodes ? 0 : WorkPerRangeOfCircle * hull.Ranges.Length);
        return hull;
    }
}
