using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>The smallest filter that keeps what was requested and admits some points.</summary>
internal static class Hull
{
    private const int MostOnStack = 256;

    public static Selection[] OfFirst(Problem problem, PointSet points, int count)
    {
        var members = count <= MostOnStack ? stackalloc int[count] : problem.Scratch.Rent<int>(count).AsSpan(0, count);
        for (var point = 0; point < count; point++)
        {
            members[point] = point;
        }

        return Of(problem, points, members);
    }

    public static Selection[] Of(Problem problem, PointSet points, ReadOnlySpan<int> members)
    {
        var filter = new Selection[problem.Terms.Length];
        var codes = members.Length <= MostOnStack ? stackalloc int[members.Length] : new int[members.Length];
        for (var i = 0; i < filter.Length; i++)
        {
            var count = 0;
            foreach (var member in members)
            {
                if (points.Position(member)[i] is not PointSet.Requested and var entry)
                {
                    codes[count++] = problem.Terms[i].Measure.NearestCode(entry);
                }
            }

            filter[i] = problem.IsDropped(i) ? Selection.Any : Admitting(problem.Terms[i], codes[..count]);
        }

        return filter;
    }

    /// <summary>The least that a term can admit beyond its request to take in these codes. A missing cell takes no filter at all.</summary>
    private static Selection Admitting(Term term, ReadOnlySpan<int> codes)
    {
        if (codes.IsEmpty || codes.Contains(term.Attribute.Histogram.MissingEntry))
        {
            return codes.IsEmpty ? term.Exact : Selection.Any;
        }

        if (term.IsRange)
        {
            var range = term.Exact.Ranges[0];
            foreach (var code in codes)
            {
                range = range.StretchedTo(code);
            }

            return new Selection([range]);
        }

        var size = term.Exact.Size + codes.Length;
        var all = size <= MostOnStack ? stackalloc int[size] : new int[size];
        codes.CopyTo(all);
        term.Exact.CopyTo(all[codes.Length..]);
        return Selection.Of(all);
    }
}
