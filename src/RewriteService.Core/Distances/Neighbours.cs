using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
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
        var binding =
            attribute.Kind.Bind(new Asking(attribute, Condition.Is(from), faults, new WorkMeter(default), "from"));
        faults.ThrowIfAny();

        var measure = binding!.Measure;
        var value = binding.Values[0];
        var table = attribute.Distances;
        var own = attribute.Values.Find(value);
        var row = own >= 0 ? table.RowOf(own) : table.RowOfAbsent(value.ToString());
        return
        [
            .. Enumerable.Range(0, attribute.Values.Count)
                .Where(code => code != own)
                .OrderBy(measure.Key)
                .ThenBy(code => Math.Abs(attribute.Values[code].Number - value.Number))
                .Take(limit)
                .Select(code => new Neighbour(
                    attribute.Kind.Show(attribute, attribute.Values[code]),
                    Math.Round(measure.Distance(code), 12),
                    SourceOf(code))),
        ];

        DistanceSource SourceOf(int code) =>
            attribute.Definition.EffectiveDistance == DistanceKind.Relative ? DistanceSource.Relative
            : table.Neighbours.Items.AsSpan(row).IndexOf(code) is >= 0 and var position
                ? table.Sources.AsSpan(row)[position]
            : DistanceSource.Default;
    }
}
