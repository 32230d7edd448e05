using RewriteService.Catalogs.Distances.Similarity;
using RewriteService.Catalogs.Trails;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Distances;

/// <summary>One attribute's learned distances: what trails show, drawn towards catalog similarity as far as they are thin.</summary>
internal sealed class LearnedDistances(TableAttribute attribute, CatalogSimilarity? similarity, Moves? moves)
{
    /// <summary>The weight of moves away from a value at which its trails and the catalog count the same.</summary>
    private const double EvenEvidence = 10;

    /// <summary>How much further off even the favourite substitute is for a value that shoppers never leave.</summary>
    private const double LoyaltyCost = 0.3;

    private const int MostNeighbours = 32;
    private const int FewestNeighbours = 10;
    private const int PairsPerAttribute = 30_000;

    /// <summary>Yes is no substitute for no, so a flag learns nothing.</summary>
    public static bool AppliesTo(TableAttribute attribute) =>
        attribute.Definition.EffectiveDistance == DistanceKind.Learned && attribute.Values is { IsBoolean: false, Count: > 0 };

    public static IEnumerable<ValueDistance> Of(TableAttribute attribute, Profiler profiler, Moves? moves, CancellationToken cancellation)
    {
        var values = attribute.Values.Count;
        var keep = Math.Clamp(PairsPerAttribute / values, FewestNeighbours, MostNeighbours);
        var similarity = values > 1 ? new CatalogSimilarity(attribute.Histogram, profiler.Of(attribute), keep, cancellation) : null;
        return new LearnedDistances(attribute, similarity, moves).Rows();
    }

    /// <summary>From the favourite substitute, which is nearest, to 1 for a value that nobody went on to.</summary>
    private static double TrailDistance(Departures departures, int to)
    {
        var nearest = GapScale.Closest + LoyaltyCost * departures.Stayed / (departures.Stayed + departures.Left);
        return 1 - (1 - nearest) * Math.Sqrt(departures.To.GetValueOrDefault(to) / departures.Most);
    }

    private IEnumerable<ValueDistance> Rows()
    {
        var (values, absent) = (attribute.Values, moves?.Absent ?? []);
        for (var from = 0; from < values.Count + absent.Count; from++)
        {
            var (value, alike) = from < values.Count ? (values[from], similarity) : (absent[from - values.Count], null);
            var row = moves?.From(from) is { } departures ? Blend(value, from, alike, departures) : FromCatalog(value, from, alike);
            foreach (var distance in row.Where(distance => distance.Distance < 1))
            {
                yield return distance;
            }
        }
    }

    private IEnumerable<ValueDistance> FromCatalog(Scalar value, int from, CatalogSimilarity? alike) =>
        alike?.NearestTo(from).Select(near => Pair(value, near.Value, near.Distance, DistanceSource.Catalog)) ?? [];

    private IEnumerable<ValueDistance> Blend(Scalar value, int from, CatalogSimilarity? alike, Departures departures)
    {
        int[] candidates = [.. departures.To.Keys.Union(alike?.NearestTo(from).Select(near => near.Value) ?? []).Order()];
        var fromCatalog = alike?.Distances(from, candidates);
        var trust = departures.Left / (departures.Left + EvenEvidence);
        return candidates
            .Select((to, i) => Pair(
                value,
                to,
                trust * TrailDistance(departures, to) + (1 - trust) * (fromCatalog?[i] ?? 1),
                trust >= 0.5 || departures.To.ContainsKey(to) ? DistanceSource.Trails : DistanceSource.Catalog))
            .OrderBy(pair => pair.Distance)
            .Take(MostNeighbours);
    }

    // Three decimals are all that the evidence bears, and keep an export readable.
    private ValueDistance Pair(Scalar from, int to, double distance, DistanceSource source) =>
        new(attribute.Name, from, attribute.Values[to], Math.Round(distance, 3), source);
}
