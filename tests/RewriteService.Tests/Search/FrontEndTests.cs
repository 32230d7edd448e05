using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Search;

/// <summary>
/// What the front end of a shop, a job board or a travel site asks, from the catalog file to the hits.
/// </summary>
public sealed class FrontEndTests
{
    [Theory]
    [InlineData("""{"text": "oats without peanut", "k": 2}""", "F2 F4")]
    [InlineData("""{"text": "oats without peanut", "k": 6}""", "F2 F3 F4")]
    [InlineData("""{"text": "peanut free", "k": 6}""", "F2 F3 F4")]
    [InlineData("""{"query": {"ingredients": {"value": "oats", "exclude": ["peanut"]}}, "k": 2}""", "F2 F4")]
    public async Task What_is_ruled_out_is_never_offered(string request, string ids)
    {
        var found = await Found.ForAsync("with-and-without/catalog.json", request);

        Assert.Equal(ids.Split(' '), found.Each("id").Order());
    }

    [Fact]
    public async Task Red_not_blue_is_never_blue()
    {
        var found = await Found.ForAsync("small-shop/catalog.csv", """{"text": "red not blue", "k": 4}""");

        Assert.Equal(["Red", "Red", "Red", "Green"], found.Each("color"));
    }

    [Fact]
    public async Task A_facet_is_counted_without_its_own_condition()
    {
        var found = await Found.ForAsync("small-shop/catalog.csv", """
            {"query": {"brand": {"value": "Kesk", "locked": true}, "color": "Green"}, "k": 2,
             "facets": ["brand", "color"]}
            """);

        Assert.Equal(["Red", "Red"], found.Each("color"));
        Assert.Equal(
            """
            {"brand":[{"value":"Kesk","count":2},{"value":"Lumo","count":1},{"value":"Mora","count":1}],
            "color":[{"value":"Red","count":2},{"value":"Blue","count":1}]}
            """.ReplaceLineEndings(""),
            found.Rewrite["facets"]!.ToJsonString());
    }

    [Theory]
    [InlineData("""{"query": {"brand": "Kesk"}, "k": 3, "sort": ["price:asc"]}""", "S3 S2 S1")]
    [InlineData("""{"query": {"color": "Red"}, "k": 3, "sort": ["in_stock:desc", "price:asc"]}""", "S4 S1 S2")]
    public async Task Hits_come_in_the_order_asked_for(string request, string ids)
    {
        var found = await Found.ForAsync("small-shop/catalog.csv", request);

        Assert.Equal(ids.Split(' '), found.Each("id"));
    }

    [Fact]
    public async Task The_price_gives_way_to_both_of_two_amenities()
    {
        var found = await Found.ForAsync("all-of/catalog.json", """
            {"query": {"amenities": {"all": ["pool", "wifi"], "locked": true}, "price": {"max": 100}}, "k": 2}
            """);

        Assert.Equal(["H5", "H1"], found.Each("id"));
        Assert.Equal(120, (int)found.Rewrite["attributes"]![2]!["max"]!);
    }

    [Theory]
    [InlineData("with pool and wifi", "H1 H5")]
    [InlineData("pool or sauna", "H1 H4 H5 H6")]
    public async Task And_asks_for_both_and_or_for_either(string text, string ids)
    {
        var found = await Found.ForAsync("all-of/catalog.json", $$"""{"text": "{{text}}", "k": 2, "size": 10}""");

        Assert.Equal(("unchanged", ids), (found.Status, string.Join(' ', found.Each("id").Order())));
    }

    [Fact]
    public async Task Nearness_is_measured_over_the_ground()
    {
        var found = await Found.ForAsync("geo-radius/catalog.csv", """
            {"query": {"trade": "baker", "location": {"near": {"lat": 60, "lon": 10}}}, "k": 2}
            """);

        Assert.Equal(["EAST", "WEST"], found.Each("id"));
        Assert.InRange((double)found.Rewrite["attributes"]![1]!["withinKm"]!, 17.7, 18.1);
    }

    [Theory]
    [InlineData("baker within 25 km", "", "EAST WEST NORTH")]
    [InlineData("baker within 11 miles of me", "", "EAST")]
    [InlineData("baker 20km radius", "", "EAST WEST")]
    [InlineData("baker within 25 km", """, "within": 20""", "EAST WEST")]
    [InlineData("baker within 25 km", """, "maxWithin": "17 km" """, "EAST")]
    public async Task A_text_gives_the_radius_of_the_requests_point(string text, string more, string ids)
    {
        var found = await Found.ForAsync("geo-radius/catalog.csv", $$"""
            {"text": "{{text}}", "query": {"location": {"near": {"lat": 60, "lon": 10} {{more}} } }, "k": 1, "size": 9}
            """);

        Assert.Equal(("unchanged", ids), (found.Status, string.Join(' ', found.Each("id"))));
    }

    [Theory]
    [InlineData("within 20 km", 2)]
    [InlineData("no more than 20 km away", 2)]
    [InlineData("within 20 km of the sea", 0)]
    [InlineData("not within 20 km", 0)]
    [InlineData("more than 20.25 km away", 0)]
    public async Task A_radius_is_of_a_bare_point_too_but_not_of_another_place(string text, int count)
    {
        var found = await Found.ForAsync(
            "geo-radius/catalog.csv", $$"""{"text": "{{text}}", "query": {"location": "60.0,10.0"}, "k": 1}""");

        Assert.Equal(count, found.OriginalCount);
        Assert.Equal(count > 0, found.Rewrite["parsed"]!.AsArray().Count > 0);
    }

    [Theory]
    [InlineData("""{"query": {"departs": "2027-07-01"}, "k": 2}""", "relaxed", "T1 T2")]
    [InlineData("""{"text": "in July 2027", "k": 2}""", "unchanged", "T2 T3")]
    public async Task A_date_gives_way_to_the_days_beside_it(string request, string status, string ids)
    {
        var found = await Found.ForAsync("flexible-dates/catalog.csv", request);

        Assert.Equal((status, ids), (found.Status, string.Join(' ', found.Each("id"))));
    }

    [Theory]
    [InlineData("1814400000", "1814486400", "1814400000")]
    [InlineData("20270701", "20270702", "20270701")]
    [InlineData("1 Jul 2027", "2 Jul 2027", "\"1 Jul 2027\"")]
    public async Task A_hit_has_its_date_as_the_catalog_writes_it(string first, string second, string shown)
    {
        using var folder = new TemporaryFolder();
        var catalog = folder.Write("trips.csv", $"id,start_date\nT1,{first}\nT2,{second}\n");
        await using var service = Service.Serving(catalog);

        var reply = await service.PostAsync("/search", """{"query": {"start_date": "2027-07-01"}, "k": 1}""");

        Assert.Equal("unchanged", (string?)reply.Json["rewrite"]!["status"]);
        Assert.Equal(shown, reply.Json["hits"]![0]!["item"]!["start_date"]!.ToJsonString());
    }

    [Theory]
    [InlineData("Garden > Tools", "unchanged")]
    [InlineData("Spades", "relaxed")]
    public async Task A_branch_holds_all_below_it_and_siblings_come_before_strangers(string path, string status)
    {
        var found = await Found.ForAsync(
            "category-tree/catalog.csv", $$"""{"query": {"category": "{{path}}"}, "k": 3, "size": 10}""");

        Assert.Equal((status, "K1 K2 K3"), (found.Status, string.Join(' ', found.Each("id"))));
    }

    [Fact]
    public async Task Pay_that_is_not_stated_can_pass()
    {
        var found = await Found.ForAsync("unknown-passes/catalog.csv", """
            {"query": {"role": {"value": "cook", "locked": true}, "pay_to": {"min": 40000, "orMissing": true}}, "k": 3}
            """);

        Assert.Equal(("unchanged", "J1 J2 J3"), (found.Status, string.Join(' ', found.Each("id").Order())));
    }

    [Fact]
    public async Task Similar_items_leave_out_those_already_seen()
    {
        var found = await Found.ForAsync("similar-items/catalog.csv", """
            {"query": {"brand": "Oda", "kind": "desk", "price": 40, "id": {"exclude": ["L1", "L2"]}}, "k": 2}
            """);

        Assert.Equal(["L3", "L4"], found.Each("id").Order());
    }
}
