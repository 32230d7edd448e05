using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Tests.Support;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Tests.Recounting;

public class KindsTests
{
    private static readonly DateTimeOffset July = new(2027, 7, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string[] Paths =
        ["Stay > Hotel", "Stay > Hotel > Spa", "stay>Hostel", "Stays", "Camp > Tent"];

    private static readonly TableDefinition Stays = new()
    {
        Name = "stays",
        Attributes =
        [
            new() { Name = "from", Type = AttributeType.Date },
            new() { Name = "place", Type = AttributeType.Geo },
            Shop.Categorical("kind") with { PathSeparator = ">" },
            Shop.Numeric("price"),
        ],
    };

    /// <summary>On the equator, a tenth of a degree is 11.12 km.</summary>
    private static readonly Shop FourStays = new(
        Stays,
        [
            Shop.Item(1, [Hours(0)], [Place(0, 179.95)], [Paths[0]], [100]),
            Shop.Item(1, [Hours(23.99)], [Place(0, -179.95)], [Paths[1]], []),
            Shop.Item(1, [Hours(24)], [Place(0, 179.75)], [Paths[2]], [120]),
            Shop.Item(1, [], [], [Paths[3]], [200]),
        ]);

    [Theory]
    [InlineData("""{"from": "2027-07-01"}""", 2)]
    [InlineData("""{"from": "2 July 2027"}""", 1)]
    [InlineData("""{"from": {"max": "2027-07-01T12:00:00Z"}}""", 1)]
    [InlineData("""{"from": {"min": "2027-07-02T01:00:00+01:00"}}""", 1)]
    [InlineData("""{"from": {"exclude": ["2027-07-01"]}}""", 2)]
    [InlineData("""{"place": {"near": {"lat": 0, "lon": 179.95}}}""", 1)]
    [InlineData("""{"place": {"near": {"lat": 0, "lon": 179.95}, "within": 11.11}}""", 1)]
    [InlineData("""{"place": {"near": {"lat": 0, "lon": 179.95}, "within": 11.13}}""", 2)]
    [InlineData("""{"place": {"near": {"lat": 0, "lon": 0}, "within": 30000}}""", 3)]
    [InlineData("""{"kind": "Stay"}""", 3)]
    [InlineData("""{"kind": "Hotel"}""", 2)]
    [InlineData("""{"kind": {"exclude": ["Stay > Hotel"]}}""", 2)]
    [InlineData("""{"price": {"max": 110, "orMissing": true}}""", 2)]
    public void The_rows_that_meet_a_condition_are_those_worked_out_by_hand(string conditions, int expected)
    {
        using var recounter = new Recounter(
            FourStays.IndexRows(), FourStays.Resolve($$"""{"query": {{conditions}} }"""));
        Assert.Equal(expected, recounter.AsAsked);
    }

    [Fact]
    public void With_orMissing_an_item_that_lacks_the_attribute_is_at_0()
    {
        var results = FourStays.Evaluate("""{"query": {"price": {"value": 100, "orMissing": true}}, "k": 3}""");

        Assert.Equal(0.2 / 3, results.Floor.MeanDist, 12);
        Assert.Equal("price: 100 or none", results.WorstQueries[0].Query);
    }

    [Theory]
    [InlineData(1, 0.0, 24)]
    [InlineData(2, 89.4, 7)]
    [InlineData(3, -45.0, 1)]
    public void Generated_queries_have_every_form_and_the_service_agrees_with_the_rows(
        int seed, double lat, int hoursApart)
    {
        var random = new Random(seed);
        var items = Enumerable.Range(0, 300).Select(_ => Shop.Item(
            1,
            Mostly(Hours(hoursApart * random.Next(90))),
            Mostly(Place(lat + 0.6 * random.NextDouble(), (179.5 + random.NextDouble() + 180) % 360 - 180)),
            Mostly(Paths[random.Next(Paths.Length)]),
            Mostly(random.Next(50, 90))));
        var shop = new Shop(Stays, [.. items]);

        var wishes = QueryGenerator.Generate(shop.Table, shop.Items, 100, seed)
            .SelectMany(request => request.Query)
            .ToList();
        Assert.Contains(wishes, wish => wish is { Key: "from", Value.IsRange: true });
        Assert.Contains(wishes, wish => wish is { Key: "from", Value.Values: [_] });
        Assert.Contains(wishes, wish => wish is { Key: "place", Value: { Near: not null, OrMissing: true } });
        Assert.Contains(wishes, wish => wish is { Key: "kind", Value.Values: [var branch] } && branch == "Camp");

        var results = shop.Evaluate(log: null, new EvaluationOptions { Sample = 40, Seed = seed });
        Assert.Empty(results.Recount.Examples);
        Assert.Equal(1, results.Recommended.ReachedK);
        Assert.All(
            results.Runs, run => Assert.True(run.MeanDist >= results.Floor.MeanDist - 1e-12, run.Setting.ToString()));

        Scalar[] Mostly(Scalar value) => random.Next(6) == 0 ? [] : [value];
    }

    private static Scalar Hours(double afterMidnight) => (double)July.AddHours(afterMidnight).ToUnixTimeMilliseconds();

    private static Scalar Place(double lat, double lon) => new GeoPoint(lat, lon).ToNumber();
}
