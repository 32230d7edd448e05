using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Relaxing;

/// <summary>
/// Counts a query's facets: one scan for all those that the filter leaves free, and one for each of the others.
/// </summary>
internal static class FacetCounting
{
    public static Facet[] Under(RewriteContext context, Filter filter)
    {
        var attributes = context.Query.Facets;
        var tallies = new FacetTally[attributes.Count];
        List<FacetTally> free = new(tallies.Length);
        for (var i = 0; i < tallies.Length; i++)
        {
            tallies[i] = new FacetTally(attributes[i], context.Workspace);
            if (Without(context, filter, attributes[i]) is { } wider)
            {
                Scan(context, wider, [tallies[i]]);
            }
            else
            {
                free.Add(tallies[i]);
            }
        }

        if (free.Count > 0)
        {
            Scan(context, filter, [.. free]);
        }

        return Array.ConvertAll(tallies, tally =>
            new Facet(tally.Attribute, tally.Bins is { } bins ? Binned(tally, bins) : Listed(tally)));
    }

    /// <summary>Null if the filter has nothing on the attribute.</summary>
    private static Filter? Without(RewriteContext context, Filter filter, TableAttribute attribute)
    {
        Filter? wider = null;
        for (var term = 0; term < filter.Length; term++)
        {
            if (context.Terms[term].Attribute == attribute && !filter[term].IsAny)
            {
                wider = (wider ?? filter).With(term, Selection.Any);
            }
        }

        return wider;
    }

    private static void Scan(RewriteContext context, Filter filter, FacetTally[] tallies)
    {
        if (filter.Words != default)
        {
            ScanItems(context, filter, tallies);
            return;
        }

        foreach (var (block, cells) in context.Workspace.Cells.Matches(filter))
        {
            var work = 0;
            foreach (var tally in tallies)
            {
                work += tally.AddCells(block, cells);
            }

            context.Meter.Spend(work / 4);
        }
    }

    private static void ScanItems(RewriteContext context, Filter filter, FacetTally[] tallies) =>
        context.Items.ForEachMatch(filter, item =>
        {
            var cell = context.Query.Table.ItemIndex!.CellOf(item);
            foreach (var tally in tallies)
            {
                context.Meter.SpendOnReads(tally.AddItem(item, cell));
            }
        });

    private static List<FacetCount> Binned(FacetTally tally, Bins bins)
    {
        var attribute = tally.Attribute;
        List<FacetCount> counts = new(bins.Count);
        for (var bin = 0; bin < bins.Count; bin++)
        {
            if (tally.Counts[bin] > 0)
            {
                var min = attribute.Kind.Show(attribute, attribute.Values[bins[bin].First]);
                var max = attribute.Kind.Show(attribute, attribute.Values[bins[bin].Last]);
                counts.Add(new FacetCount(null, min, max, tally.Counts[bin]));
            }
        }

        return counts;
    }

    private static List<FacetCount> Listed(FacetTally tally)
    {
        // One number sorts by the count downwards, and then by the code.
        var attribute = tally.Attribute;
        var found = tally.Counts;
        List<long> ranked = new(Math.Min(found.Length, Limits.MaxFacetValues));
        for (var code = 0; code < found.Length; code++)
        {
            if (found[code] > 0)
            {
                ranked.Add((long)-found[code] << 32 | (uint)code);
            }
        }

        ranked.Sort();
        List<FacetCount> counts = new(Math.Min(ranked.Count, Limits.MaxFacetValues));
        for (var i = 0; i < counts.Capacity; i++)
        {
            var code = (int)ranked[i];
            counts.Add(new FacetCount(attribute.Kind.Show(attribute, attribute.Values[code]), null, null, found[code]));
        }

        return counts;
    }
}
