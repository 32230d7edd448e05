using RewriteService.Core.Distances;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The smallest circle has an item on its very edge, and an index that holds finer coordinates than ours could leave it
/// out. So a widened radius goes on to the next whole metre that has no matching item close to it on either side.
/// </summary>
internal static class ClearEdges
{
    /// <summary>In rings. A stored place is nearer than this to where the catalog has it.</summary>
    private const int Margin = 30;

    /// <summary>In a crowd with an item at every step, no edge is clear.</summary>
    private const int MostTries = 8;

    public static Relaxation Of(RewriteContext context, Relaxation relaxation)
    {
        for (var term = 0; term < context.Terms.Length; term++)
        {
            var selection = relaxation.Filter[term];
            if (relaxation.Tally is not null && selection.Ring > 0 && context.Terms[term].IsRelaxedBy(selection))
            {
                relaxation = Clear(context, relaxation, term);
            }
        }

        return relaxation;
    }

    private static Relaxation Clear(RewriteContext context, Relaxation relaxation, int term)
    {
        var filter = relaxation.Filter;
        var measure = context.Terms[term].Measure;
        var inside = relaxation.Tally!.Value.Items;
        var edge = (filter[term].Ring + Margin + Rings.PerMetre - 1) / Rings.PerMetre * Rings.PerMetre;
        for (var tries = 1; tries < MostTries; tries++)
        {
            var outer = measure.UpToRing(edge + Margin);
            if (outer.IsSameAs(filter[term]))
            {
                return relaxation with { Filter = filter.With(term, outer with { Ring = Math.Min(edge, outer.Ring) }) };
            }

            var withOuter = context.Counter.Count(filter.With(term, outer));
            if (withOuter == inside)
            {
                break;
            }

            inside = withOuter;
            edge += Rings.PerMetre;
        }

        var cleared = filter.With(term, measure.UpToRing(edge));
        var isSame = inside == relaxation.Tally.Value.Items && !context.Query.CountsProducts;
        return new Relaxation(cleared, Tally: isSame ? relaxation.Tally : context.Counter.Tally(cleared));
    }
}
