using System.Globalization;
using System.Text.Json.Nodes;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Tests.Support;

/// <summary>Random trips and requests that crowd around the poles, the date line and the edges of a day.</summary>
internal sealed class TripCatalog
{
    public const double ScaleDays = 20;
    public const double ScalePrice = 300;

    private static readonly (double Lat, double Lon)[] Centres =
        [(90, 0), (-89.9, 40), (0, 180), (65, -179.99), (0, 0), (48.1, 11.5)];
    private static readonly string[] Words = ["bod", "gok", "mop"];

    private readonly Random _random;
    private readonly (double Lat, double Lon) _centre;
    private readonly double _degrees;
    private readonly int _decimals;
    private readonly int _mostValues;
    private readonly DateTimeOffset _firstDay;

    public TripCatalog(int seed)
    {
        _random = new Random(seed);
        _centre = Pick(Centres);
        _degrees = Pick(0.002, 0.3, 5, 400);
        _decimals = _degrees < 0.1 ? 5 : Pick(1, 5, 9);
        _mostValues = Pick(1, 1, 3);
        _firstDay = new DateTimeOffset(Pick(1969, 2027), 12, 1, 0, 0, 0, TimeSpan.Zero);
        HasTimes = _random.Next(2) == 0;
        ScaleKm = _degrees * Pick(10, 100);
        ByProduct = _random.Next(3) == 0;
        var count = Pick(8, 100, 900);
        Trips = [.. Enumerable.Range(0, count).Select(id => NewTrip(id, count))];
        var definition = new TableDefinition
        {
            Name = "trips",
            IdColumn = "id",
            ProductColumn = "product",
            CountBy = ByProduct ? CountBy.Product : CountBy.Item,
            Words = [new("title")],
            Attributes =
            [
                new() { Name = "when", Type = AttributeType.Date, Scale = ScaleDays },
                new() { Name = "where", Type = AttributeType.Geo, Scale = ScaleKm },
                new() { Name = "what", Type = AttributeType.Categorical, PathSeparator = ">" },
                Examples.Number("price") with { Scale = ScalePrice },
                Examples.Category("host"),
            ],
        };
        Table = RandomCatalog.Build(definition, Trips.Select(trip => trip.ToItem()), []);
    }

    public Trip[] Trips { get; }

    public Table Table { get; }

    public double ScaleKm { get; }

    public bool HasTimes { get; }

    public bool ByProduct { get; }

    public JsonObject Request(bool withWords)
    {
        (string Name, Func<JsonObject> Make)[] makers =
        [
            ("when", DateCondition),
            ("where", PlaceCondition),
            ("what", () => new() { [Pick("value", "value", "exclude")] = Path(_random.Next(1, 4)) }),
            ("price", () => new() { [Pick("value", "min", "max")] = _random.Next(500) }),
            ("host", () => new() { ["value"] = Host() }),
        ];
        _random.Shuffle(makers);
        JsonObject query = [];
        foreach (var (name, make) in makers.Take(_random.Next(1, 5)))
        {
            var condition = make();
            condition["orMissing"] = _random.Next(4) == 0;
            condition["locked"] = condition["exclude"] is not null || _random.Next(8) == 0;
            query[name] = condition;
        }

        query["id"] = _random.Next(4) > 0
            ? null
            : new JsonObject { ["exclude"] = new JsonArray([.. Trips.Take(5).Select(trip => trip.Id)]) };
        return new JsonObject
        {
            ["query"] = query,
            ["k"] = Pick(1, 3, 10, 60),
            ["words"] = withWords ? $"{Pick(Words)} {Pick(Words)}" : null,
            ["facets"] = new JsonArray("when", "what", "price", "host"),
            ["suggest"] = true,
        };
    }

    private Trip NewTrip(int id, int count) => new(
        $"T{id}",
        $"P{_random.Next(1 + count / 3)}",
        $"{Pick(Words)} {Pick(Words)}",
        Some(() => HasTimes ? Instant() : Day()),
        Some(Place),
        Some(() => Path(_random.Next(1, 4))),
        Some(() => (double)_random.Next(500)),
        Some(Host));

    private JsonObject DateCondition()
    {
        var day = Day();
        return _random.Next(6) switch
        {
            0 => new() { ["value"] = Text(day) },
            1 => new() { ["min"] = Text(day), ["max"] = Text(day.AddDays(_random.Next(3))) },
            2 => new() { [Pick("min", "max")] = HasTimes ? InZone(Instant()) : Text(day) },
            3 => new() { ["value"] = HasTimes ? InZone(Instant()) : Text(day) },
            _ => new() { [Pick("values", "exclude")] = new JsonArray(Text(day), Text(Day())) },
        };

        static string Text(DateTimeOffset day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

        string InZone(DateTimeOffset time) => time.ToOffset(TimeSpan.FromHours(Pick(0, 5.5, -8))).ToString("O");
    }

    private JsonObject PlaceCondition()
    {
        // Five decimals are stored exactly, so with those an item may lie on the very edge of what is asked.
        var centre = Place();
        var edge = _decimals <= 5 && Pick(Trips).Where is [var place, ..] ? TripOracle.Km(centre, place) : 0;
        var within = Pick(0, edge / 10, edge, _degrees * _random.NextDouble() * 30);
        return new()
        {
            ["near"] = new JsonObject { ["lat"] = centre.Lat, ["lon"] = centre.Lon },
            ["within"] = within,
            ["maxWithin"] = _random.Next(4) == 0 ? within + ScaleKm * _random.NextDouble() * 0.9 : null,
        };
    }

    private DateTimeOffset Day() => _firstDay.AddDays(_random.Next(60));

    private DateTimeOffset Instant() => Day().AddMilliseconds(Pick(0, 1, -1, _random.Next(86_400_000)));

    private (double Lat, double Lon) Place()
    {
        var lat = Math.Clamp(_centre.Lat + (_random.NextDouble() - 0.5) * Math.Min(200, _degrees), -90, 90);
        var lon = _centre.Lon + (_random.NextDouble() - 0.5) * (Math.Abs(_centre.Lat) > 89 ? 360 : _degrees);
        return (Math.Round(lat, _decimals), Math.Round(Math.IEEERemainder(lon, 360), _decimals));
    }

    private string Path(int depth) => string.Join(
        " > ", Enumerable.Range(0, depth).Select(level => $"{"ABC"[level]}{_random.Next(3 + level * 3)}"));

    private string Host() => $"h{(int)(Math.Pow(_random.NextDouble(), 3) * 300)}";

    private T[] Some<T>(Func<T> make) =>
        [.. Enumerable.Range(0, _random.Next(10) == 0 ? 0 : 1 + _random.Next(_mostValues)).Select(_ => make())];

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
