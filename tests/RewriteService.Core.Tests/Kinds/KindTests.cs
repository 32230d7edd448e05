using System.Text.Json;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Snapshots;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;

namespace RewriteService.Core.Tests.Kinds;

public sealed class KindTests
{
    private static readonly Table Stays = Build(
        DateFormat.DayFirst,
        ("2027-06-30", 60, 10.3, "Huts > Lake > Small", 400),
        ("2027-07-03", 60, 9.68, "Huts > Lake > Large", 900),
        ("2027-07-20", 60.22, 10, "Huts > Hill > Small", 410),
        ("2027-09-15", 59.75, 10, "Tents", 405));

    [Theory]
    [InlineData("'free': '2027-07-01'", "free 2027-06-30 to 2027-07-03")]
    [InlineData("'free': '01/07/2027'", "free 2027-06-30 to 2027-07-03")]
    [InlineData("'free': '2027-07'", "free 2027-07-01 to 2027-07-31")]
    [InlineData("'free': {'min': '2027-08-01', 'orMissing': true}", "free from 2027-07-20 or not stated")]
    [InlineData("'free': ['2027-06-30', '2027-09-15']", "free (2027-06-30 or 2027-09-15)")]
    [InlineData("'at': {'near': {'lat': 60, 'lng': 10}}", "within 17.8 km")]
    [InlineData("'at': {'near': '60, 10', 'within': '12 mi'}", "within 19.4 km")]
    [InlineData("'type': 'lake'", "Lake")]
    [InlineData("'type': 'huts>lake>tiny'", "(tiny, Large or Small)")]
    [InlineData("'type': 'Small'", "Small")]
    public void Each_kind_widens_just_enough_and_says_so(string query, string text)
    {
        var answer = Stays.Rewrite(query, "'k': 2");

        Assert.Equal((text, 2), (answer.Text, answer.Count));
    }

    [Fact]
    public void A_bound_on_the_radius_holds_even_beyond_the_scale()
    {
        var answer = Stays.Rewrite("'at': {'near': {'lat': 62, 'lon': 10}, 'maxWithin': 210}", "'k': 2");

        Assert.Equal((1, ShortReason.Constraints), (answer.Count, answer.Reason));
        Assert.InRange(answer.Terms[0].Circle!.Value.Km, 197.9, 198);
    }

    [Theory]
    [InlineData("{'max': 20270699}", "null", "20270703")]
    [InlineData("20270701", "20270630", "20270703")]
    [InlineData("'2027-07-01'", "\"2027-06-30\"", "\"2027-07-03\"")]
    public void Dates_that_are_asked_for_in_the_catalogs_numbers_come_back_in_them(
        string condition, string min, string max)
    {
        var table = Build(
            DateFormat.Yyyymmdd,
            ("2027-06-30", 0, 0, "a", 1),
            ("2027-07-03", 0, 0, "a", 1),
            ("2027-08-03", 0, 0, "a", 1));

        var term = table.Rewrite($"'free': {condition}", "'k': 2").Terms[0];

        Assert.Equal((min, max), (JsonSerializer.Serialize(term.WireMin), JsonSerializer.Serialize(term.WireMax)));
    }

    [Theory]
    [InlineData("'free': '2027-02-30'", "'k': 1", "query.free", "Expected a date such as")]
    [InlineData("'free': {'min': '2027-07-02', 'max': '2027-07-01'}", "'k': 1", "query.free", "min to be at most max")]
    [InlineData("'at': {'near': {'lat': 91, 'lon': 0}}", "'k': 1", "query.at.near.lat", "a latitude from -90 to 90")]
    [InlineData("'at': {'near': {'lat': 1}}", "'k': 1", "query.at.near", "a point such as")]
    [InlineData("'at': {'near': [10, 60]}", "'k': 1", "query.at.near", "a point such as")]
    [InlineData("'at': {'near': '1, 2', 'within': '3 kg'}", "'k': 1", "query.at.within", "a length of 0 or more")]
    [InlineData("'at': {'near': '1, 2', 'within': 3, 'maxWithin': 2}", "'k': 1", "query.at", "at most maxWithin")]
    [InlineData("'at': {'within': 3}", "'k': 1", "query.at", "need a point")]
    [InlineData("'at': '91, 10'", "'k': 1", "query.at", "a latitude from -90 to 90")]
    [InlineData("'at': 'Oslo'", "'k': 1", "query.at", "is a place")]
    [InlineData("'price': {'near': '1, 2'}", "'k': 1", "query.price", "is not a place")]
    [InlineData("'price': 1", "'facets': ['prise']", "facets", "Did you mean 'price'?")]
    [InlineData("'price': 1", "'facets': ['at']", "facets", "is a place")]
    [InlineData("'price': 1", "'facets': [1]", "facets", "an array of attribute names")]
    [InlineData("'price': 1", "'facets': [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]", "facets", "at most 20 names")]
    [InlineData("'price': 1", "'sort': ['prise:asc']", "sort", "Did you mean 'price'?")]
    [InlineData("'price': 1", "'sort': ['price:up']", "sort", "asc, desc")]
    [InlineData("'price': 1", "'sort': ['price', 'price:desc']", "sort", "given twice")]
    [InlineData("'price': 1", "'sort': ['at']", "sort", "give it a \"near\"")]
    public void A_fault_names_its_field_and_its_cause(string query, string options, string field, string cause)
    {
        var fault = Assert.Single(Assert.Throws<RequestException>(() => Stays.Rewrite(query, options)).Faults);

        Assert.Equal(field, fault.Field);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_distance_is_the_last_sort_key_unless_it_is_named()
    {
        var at = Stays.FindAttribute("at");

        Assert.Equal([new(at, true, new(1, 2)), new(null)], SortOf("['AT:desc']"));
        Assert.Equal([new(null), new(at, false, new(1, 2))], SortOf("['distance', 'at']"));

        static IReadOnlyList<SortKey> SortOf(string keys) =>
            Stays.Rewrite("'at': {'near': '1, 2'}", $"'sort': {keys}").Query.Sort;
    }

    [Fact]
    public void A_snapshot_keeps_the_settings_of_each_kind()
    {
        using MemoryStream file = new();
        Snapshot.Write([Stays], file);
        file.Position = 0;

        var read = Assert.Single(Snapshot.Read(file));

        Assert.Equal(Stays.Attributes.Select(Settings), read.Attributes.Select(Settings));

        static object Settings(TableAttribute one) =>
            (one.Definition.DateFormat, one.Definition.Coordinates, one.Definition.PathSeparator,
                one.Definition.Distance);
    }

    private static Table Build(
        DateFormat format, params (string Day, double Lat, double Lon, string Type, double Price)[] rows)
    {
        var definition = new TableDefinition
        {
            Name = "stays",
            Attributes =
            [
                new() { Name = "free", Type = AttributeType.Date, DateFormat = format },
                new() { Name = "at", Type = AttributeType.Geo, Coordinates = new("lat", "lon") },
                new() { Name = "type", Type = AttributeType.Categorical, PathSeparator = ">" },
                Examples.Number("price"),
            ],
        };
        var items =
            from row in rows
            let day = DateText.Parse(row.Day, DateFormat.Iso)!.Value.First
            select new CatalogItem(
                null, [[day], [new GeoPoint(row.Lat, row.Lon).ToNumber()], [row.Type], [row.Price]], []);
        return RandomCatalog.Build(definition, items, []);
    }
}
