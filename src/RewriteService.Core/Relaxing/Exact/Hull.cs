using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>The smallest filter that keeps what was requested and admits some points.</summary>
internal static class Hull
{
    private const int MostOnStack = 256;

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
        var selections = new Selection[context.Terms.Length];
        var codes = members.Length <= MostOnStack ? stackalloc int[members.Length] : new int[members.Length];
        for (var i = 0; i < selections.Length; i++)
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

            context.Meter.SpendOnReads(members.Length + (term.Measure.WidensAsRange ? 0 : term.Exact.Size));
            selections[i] = context.IsDropped(i) ? Selection.Any
                : count == 0 ? term.Exact
                : term.Measure.Hull(codes[..count]);
        }

        return new Filter(selections);
    }
}
