using System.Globalization;
using System.Text.Json;
using Npgsql;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

/// <summary>Generated stays with a place, dates and a category, some on the very edge of a day or a radius.</summary>
internal sealed class Resort
{
    private const int ItemCount = 120;
    private const int QueryCount = 60;
    private const double July = 1_814_400_000_000;
    private const double Day = 86_400_000;

    /// <summary>Far north, on the date line, and beside the pole.</summary>
    private static readonly GeoPoint[] Centres = [new(60, 10), new(-17, 179.99), new(89.95, -30)];

    private static readonly string[] Kinds = ["Home > Flat", "Home > House", "Camp > Tent", "Camp"];
    private static readonly string[] Extras = ["pool", "wifi", "sauna"];

    private static readonly string[] OnExtras =
        ["""{ "all": ["pool", "wifi"] }""", """{ "value": "sauna", "orMissing": true }"""];

    private readonly Random _random;

    /// <summary>By id, and in seven decimals, which is finer than the table's grid.</summary>
    private readonly Dictionary<int, GeoPoint?> _places = [];

    /// <param name="dates">How the index holds the dates.</param>
    public Resort(int seed, FieldType? dates = null)
    {
        _random = new Random(seed);
        Items = [.. Enumerable.Range(0, ItemCount).Select(Stay)];
        var date = new AttributeDefinition { Name = "day", Type = AttributeType.Date, FieldType = dates };
        Table = Boutique.Build(
            new TableDefinition
            {
                Name = "resort",
                IdColumn = "id",
                ProductColumn = "house",
                Attributes =
                [
                    new() { Name = "spot", Type = AttributeType.Geo, Coordinates = new("lat", "lon") },
                    date,
                    date with { Name = "posted" },
                    Tiny.Text with { Name = "kind", PathSeparator = ">" },
                    Tiny.Text with { Name = "extras", MultiValued = true },
                    Tiny.Text with { Name = "size", Order = ["S", "M", "L"] },
                    Tiny.Number with { Name = "price" },
                ],
            },
            Items);
    }

    public static TheoryData<int> Seeds => [1, 2, 3];

    public static TheoryData<string> Sorts =>
    [
        "price:asc", "size:desc price:desc", "extras:desc kind day:desc", "extras posted", "spot:desc",
        "distance:desc price",
    ];

    public CatalogItem[] Items { get; }

    public Table Table { get; }

    /// <summary>How far short of an item a radius may end, which the engine must tell from ending on it.</summary>
    public double ShortKm { get; init; } = 1e-3;

    /// <param name="leftOut">Which conditions no query may have, by their text.</param>
    public IEnumerable<Answer> Answers(Func<string, bool>? leftOut = null)
    {
        for (var i = 0; i < QueryCount; i++)
        {
            var conditions = Conditions().Where(one => leftOut?.Invoke(one) != true).OrderBy(_ => _random.Next());
            var query = string.Join(", ", conditions.Take(_random.Next(1, 4)));
            yield return Boutique.Ask(
                Table, $$"""{ "query": { {{query}} }, "k": {{_random.Pick([1, 1, 8, 30, 100])}} }""");
        }
    }

    /// <summary>Nearly all the stays, by item and by product.</summary>
    public IEnumerable<Answer> SortedBy(string keys) =>
        from countBy in new[] { "item", "product" }
        select Boutique.Ask(Table, $$"""
            { "query": { "spot": { "near": "60, 10", "within": 20000, "orMissing": true }, "size": "S" }, "k": 100,
              "countBy": "{{countBy}}", "sort": ["{{keys.Replace(" ", "\", \"")}}"] }
            """);

    /// <summary>Asserts that the nearest come first, to within the width of a band.</summary>
    public void CheckOrder(Answer answer, IEnumerable<int> found)
    {
        var distances = found.Select(id => answer.Query.Terms.Sum(term =>
            term.Share * term.DistanceOf(Items[id].Values[term.Attribute.Index]))).ToList();
        Assert.True(
            distances.Zip(distances.Skip(1)).All(pair => pair.First <= pair.Second + 0.02),
            $"{answer.Text} came in the order {string.Join(' ', distances)}");
    }

    /// <summary>With each place as the catalog gave it: "lat,lon".</summary>
    public Document[] Documents() => Array.ConvertAll(
        Boutique.Documents(Items, Table.Definition),
        document => _places[document.Id] is { } place
            ? document.With("spot", FormattableString.Invariant($"{place.Lat},{place.Lon}"))
            : document);

    /// <summary>In a database whose sessions are far from UTC.</summary>
    public NpgsqlConnection Load(string connectionString, string dayType, string timeType)
    {
        var connection = new NpgsqlConnection(connectionString + ";Pooling=false");
        connection.Open();
        connection.Run($"""
            ALTER DATABASE postgres SET timezone = 'Pacific/Auckland'; DROP TABLE IF EXISTS resort;
            CREATE TABLE resort (id text, house text, lat float8, lon float8, day {dayType}, posted {timeType},
              kind text, extras text[], size text, price int)
            """);
        var rows = Items.Select((item, id) => new
        {
            id = item.Id,
            house = item.Product,
            lat = _places[id]?.Lat,
            lon = _places[id]?.Lon,
            day = item.Values[1].Select(day => Written(day.Number, dayType)).SingleOrDefault(),
            posted = item.Values[2].Select(time => Written(time.Number, timeType)).SingleOrDefault(),
            kind = $"{item.Values[3][0]}",
            extras = item.Values[4].Select(extra => $"{extra}"),
            size = item.Values[5].Select(size => $"{size}").SingleOrDefault(),
            price = item.Values[6].Select(price => (int?)price.Number).SingleOrDefault(),
        });
        connection.Run(
            "INSERT INTO resort SELECT * FROM json_populate_recordset(NULL::resort, $1::json)",
            JsonSerializer.Serialize(rows));
        return connection;

        static string Written(double time, string type) =>
            type == "bigint" ? $"{(long)time / 1000}" : Dates.ToInstant(time);
    }

    private CatalogItem Stay(int id)
    {
        var centre = _random.Pick(Centres);
        var lat = 90 - Math.Abs(90 - (centre.Lat + 0.4 * _random.NextDouble() - 0.2));
        var lon = centre.Lon + _random.NextDouble() - 0.5;
        var place = new GeoPoint(Math.Round(lat, 7), Math.Round(lon > 180 ? lon - 360 : lon, 7));
        var time = July + _random.Next(8) * Day + _random.Pick([0, Day - 1, Day / 2]);
        Scalar[][] values =
        [
            Sometimes(place.ToNumber()),
            Sometimes(July + _random.Next(-40, 60) * Day),
            Sometimes(time),
            [_random.Pick(Kinds)],
            [.. Extras.Where(_ => _random.Next(2) == 0).Select(extra => new Scalar(extra))],
            Sometimes(_random.Pick(["S", "M", "L"])),
            Sometimes(_random.Next(50, 90)),
        ];
        _places[id] = values[0].Length > 0 ? place : null;
        return new CatalogItem($"{id:000}", values, []) { Product = $"H{id / 3}" };
    }

    private Scalar[] Sometimes(Scalar value) => _random.Next(8) == 0 ? [] : [value];

    private string[] Conditions()
    {
        // The radius ends on an item, or just short of it.
        var edge = GeoPoint.FromNumber(_random.Pick([.. Items.SelectMany(item => item.Values[0])]).Number);
        var centre = _random.Next(6) == 0 ? edge : Centres.MinBy(edge.KmTo);
        var km = Math.Max(0, Math.Round(centre.KmTo(edge), 5) - _random.Pick([0, ShortKm]));
        var near = string.Create(CultureInfo.InvariantCulture, $"\"near\": \"{centre}\", \"within\": {km}");
        return
        [
            $$""" "spot": { {{near}}{{OrMissing()}} }""",
            $$""" "day": {{When()}}""",
            $$""" "posted": {{When()}}""",
            $$""" "kind": {{_random.Pick(["\"Home\"", "\"Tent\"", """{ "value": "Home", "exclude": ["Flat"] }"""])}}""",
            $$""" "extras": {{_random.Pick(OnExtras)}}""",
            $$""" "price": { "max": {{_random.Next(45, 70)}}{{OrMissing()}} }""",
        ];
    }

    private string OrMissing() => _random.Next(4) == 0 ? ", \"orMissing\": true" : "";

    private string When()
    {
        var day = $"2027-07-0{_random.Next(1, 6)}";
        return _random.Pick(
        [
            $"\"{day}\"",
            $"[\"{day}\", \"2027-07-08\"]",
            $$"""{ "exclude": ["{{day}}"] }""",
            $$"""{ "max": "{{day}}"{{OrMissing()}} }""",
            $$"""{ "min": "{{day}}T12:00:00Z", "max": "2027-07-06T12:00:00Z"{{OrMissing()}} }""",
        ]);
    }
}
