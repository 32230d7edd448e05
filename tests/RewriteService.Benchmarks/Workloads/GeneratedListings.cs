using System.Globalization;

namespace RewriteService.Benchmarks.Workloads;

/// <summary>
/// Generated places to stay. Nine in ten lie in one of 2,000 towns, of which the first are the largest.
/// </summary>
internal sealed class GeneratedListings
{
    private const int Queries = 1000;
    private const int Towns = 2000;

    private static readonly string[] Others = ["type", "bedrooms", "price", "rating"];
    private static readonly int[] RadiiKm = [0, 1, 5];
    private static readonly DateOnly FirstDay = new(2027, 1, 1);

    private readonly (double Lat, double Lon)[] _towns;
    private Random _random = new(1);

    private GeneratedListings() => _towns = [.. Enumerable.Range(0, Towns).Select(_ => Anywhere())];

    public static void Write(string folder, int items) =>
        new GeneratedListings().Write(new GeneratedFiles(folder), items);

    private void Write(GeneratedFiles files, int items)
    {
        files.WriteCatalog(
            "lat,lon,town,available," + string.Join(',', Others),
            Enumerable.Range(0, items).Select(_ => Next()).Select(listing =>
                $"{listing.Lat:F5},{listing.Lon:F5},{listing.Town},{listing.Available},"
                + string.Join(',', listing.Others)));
        files.WriteSettings(new
        {
            table = "listings",
            catalog = GeneratedFiles.Catalog,
            attributes = new
            {
                location = new { type = "geo", columns = new { lat = "lat", lon = "lon" } },
                town = new { type = "categorical" },
                available = new { type = "date" },
                type = new { type = "categorical" },
                bedrooms = new { type = "numeric" },
                price = new { type = "numeric" },
                rating = new { type = "numeric" },
            },
        });

        // A seed of their own gives every size the same queries.
        _random = new Random(2);
        files.WriteRequests("places.jsonl", Queries, _ => new { query = PlaceQuery(Next()) });
        files.WriteRequests("dates.jsonl", Queries, _ => new { query = DateQuery(Next()) });
    }

    private Dictionary<string, object> PlaceQuery(Listing listing) => new(TwoConditions())
    {
        ["location"] = new
        {
            near = new { lat = Math.Round(listing.Lat, 2), lon = Math.Round(listing.Lon, 2) },
            within = RadiiKm[_random.Next(RadiiKm.Length)],
        },
    };

    private Dictionary<string, object> DateQuery(Listing listing) =>
        new(TwoConditions()) { ["town"] = listing.Town, ["available"] = listing.Available };

    private IEnumerable<KeyValuePair<string, object>> TwoConditions() =>
        _random.Query(Others, () => Next().Others).Take(2);

    private Listing Next()
    {
        var town = _random.Skewed(Towns);
        var spread = 0.15 / Math.Pow(town + 1, 0.25);
        var (lat, lon) = _random.Next(10) == 0
            ? Anywhere()
            : (_towns[town].Lat + Math.Log(_random.Noise(spread)),
                _towns[town].Lon + Math.Log(_random.Noise(1.5 * spread)));
        var type = _random.Skewed(8);
        var bedrooms = 1.0 + _random.Skewed(4 + type / 2);
        var price = Math.Round((30 + 25 * bedrooms) * (0.7 + town * 37 % 100 / 100.0) * _random.Noise(0.3));
        var rating = Math.Round(Math.Min(5, 4.2 * _random.Noise(0.1)), 1);
        var available = FirstDay.AddDays(_random.Next(365)).ToString("O", CultureInfo.InvariantCulture);
        return new Listing(lat, lon, $"Town{town}", available, [$"Type{type}", bedrooms, price, rating]);
    }

    /// <summary>In a box the size of Europe.</summary>
    private (double Lat, double Lon) Anywhere() => (36 + 24 * _random.NextDouble(), -10 + 40 * _random.NextDouble());

    private sealed record Listing(double Lat, double Lon, string Town, string Available, object[] Others);
}
