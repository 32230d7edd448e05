using System.Globalization;
using RewriteService.Core.Answers;
using RewriteService.Core.Live;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;
using Place = (double Lat, double Lon);

namespace RewriteService.Core.Tests.Kinds;

/// <summary>A table with enough places to be ordered by them, so that its blocks are bounded by their boxes.</summary>
public sealed class TiledPlaceTests
{
    private const int K = 10;
    private const double ScaleKm = 50;
    private const double ScalePrice = 300;

    private static readonly Place[] Towns = [(48.1, 11.5), (48.6, 11), (0, 0), (65, 179.99), (89.9, 40), (-33, -70)];

    private static readonly TableDefinition Stays = new()
    {
        Name = "stays",
        IdColumn = "id",
        Attributes =
        [
            new() { Name = "at", Type = AttributeType.Geo, Scale = ScaleKm },
            Examples.Number("price") with { Scale = ScalePrice },
        ],
    };

    private readonly Random _random = new(1);

    [Fact]
    public void Counts_and_the_nearest_items_are_those_of_a_plain_recount_before_and_after_writes()
    {
        Stay[] built = [.. Enumerable.Range(0, 75_000).Select(NewStay)];
        Stay[] written = [.. Enumerable.Range(built.Length, 600).Select(NewStay)];
        var live = new LiveTable(RandomCatalog.Build(Stays, built.Select(stay => stay.ToItem()), []));
        var early = live.Apply([.. written[..100].Select(stay => ItemChange.Put(stay.ToItem()))], 1);
        var late = live.Apply([.. written[100..].Select(stay => ItemChange.Put(stay.ToItem()))], 2);

        // The boxes are found for the later view, and must serve the earlier one too.
        for (var trial = 0; trial < 12; trial++)
        {
            Check(late, [.. built, .. written], trial);
            Check(early, [.. built, .. written[..100]], trial);
        }

        Stay[] last = [.. Enumerable.Range(80_000, 200).Select(id => new Stay(id, [(20, 100 + id % 200 / 1e3)], 9))];
        var after = live.Apply([.. last.Select(stay => ItemChange.Put(stay.ToItem()))], 3);
        Assert.Equal(last.Length, after.Rewrite("'at': {'near': '20, 100', 'within': 30}").Count);
    }

    private void Check(Table table, Stay[] stays, int trial)
    {
        var centre = NewPlace();
        var within = new[] { 0, 0.4, 5 }[trial % 3];
        var orMissing = trial % 6 == 5;
        var price = _random.Next(500);
        var query = string.Create(
            CultureInfo.InvariantCulture,
            $"'at': {{'near': '{centre.Lat:F5}, {centre.Lon:F5}', 'within': {within}, "
            + $"'orMissing': {(orMissing ? "true" : "false")}}}, 'price': {price}");
        var none = orMissing ? 0 : double.PositiveInfinity;
        var measured = Array.ConvertAll(stays, stay =>
            (stay.Price, Km: stay.At.Select(place => TripOracle.Km(centre, place)).DefaultIfEmpty(none).Min()));

        foreach (var algorithm in (string[])["nearest", "tightest"])
        {
            var answer = table.Rewrite(query, $"'k': {K}, 'algorithm': '{algorithm}'");
            var matching = Array.FindAll(measured, stay => Admits(answer, stay.Price, stay.Km));

            Assert.Equal(measured.Count(stay => stay.Km <= within && stay.Price == price), answer.OriginalCount);
            Assert.Equal(matching.Length, answer.Count);
            Assert.InRange(matching.Length, K, int.MaxValue);
            if (algorithm == "nearest")
            {
                Assert.Equal(NearestK(measured), NearestK(matching), 1e-4);
            }
        }

        double NearestK((int Price, double Km)[] some) => some
            .Select(stay => Math.Clamp((stay.Km - within) / ScaleKm, 0, 1)
                + Math.Min(1, Math.Abs(stay.Price - price) / ScalePrice))
            .Order()
            .Take(K)
            .Sum();
    }

    private static bool Admits(Answer answer, int price, double km) =>
        km <= (answer.Terms[0].Circle?.Km ?? double.PositiveInfinity) && answer.Terms[1].Admits([(double)price]);

    private Stay NewStay(int id)
    {
        var places = _random.Next(100) switch { 0 => 0, 1 => 2, _ => 1 };
        return new Stay(id, [.. Enumerable.Range(0, places).Select(_ => NewPlace())], _random.Next(500));
    }

    /// <summary>Crowded in the middle of a town, and ever sparser around it.</summary>
    private Place NewPlace()
    {
        var town = Towns[_random.Next(Towns.Length)];
        var degrees = Math.Pow(10, 2 * _random.NextDouble() - 1);
        var lat = Math.Clamp(town.Lat + (_random.NextDouble() - 0.5) * degrees, -90, 90);
        var lon = Math.IEEERemainder(town.Lon + (_random.NextDouble() - 0.5) * degrees, 360);
        return (Math.Round(lat, 5), Math.Round(lon, 5));
    }

    private sealed record Stay(int Id, Place[] At, int Price)
    {
        public CatalogItem ToItem() => new(
            $"S{Id}",
            [[.. At.Select(place => (Scalar)new GeoPoint(place.Lat, place.Lon).ToNumber())], [(double)Price]],
            []);
    }
}
