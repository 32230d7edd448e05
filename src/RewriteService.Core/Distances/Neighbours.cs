using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

public sealed record Neighbour(Scalar Value, double Distance, DistanceSource Source);

/// <summary>Explains an attribute's distances: what lies near a value, and on whose word.</summary>
public static class Neighbours
{
    /// <summary>The catalog's other values, nearest first.</summary>
    /// <exception cref="RequestException"><paramref name="from"/> cannot be a value of the attribute.</exception>
    public static IReadOnlyList<Neighbour> Of(TableAttribute attribute, Scalar from, int limit)
    {
        Faults faults = new();
        var term = TermResolver.Resolve(attribute, Condition.Is(from), faults, "from");
        faults.ThrowIfAny();

        var (measure, value) = (term!.Measure, term.Requested.Values![0]);
        var (table, own) = (attribute.Distances, attribute.Values.Find(value));
        var row = own >= 0 ? table.RowOf(own) : table.RowOfAbsent(value.ToString());
        return
        [
            .. Enumerable.Range(0, attribute.Values.Count)
                .Where(code => code != own)
                .OrderBy(measure.Key)
                .ThenBy(code => attribute.IsNumeric ? Math.Abs(attribute.Values.Numbers[code] - value.Number) : 0)
                .Take(limit)
                .Select(code => new Neighbour(attribute.Values[code], Math.Round(measure.Distance(code), 12), SourceOf(code))),
        ];

        DistanceSource SourceOf(int code) =>
            measure is RelativeMeasure ? DistanceSource.Relative
            : table.Neighbours.Items.AsSpan(row).IndexOf(code) is >= 0 and var position ? table.Sources.AsSpan(row)[position]
            : DistanceSource.Default;
    }
}
