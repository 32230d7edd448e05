using System.Net;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Writing;

/// <summary>Dates, places and paths in writes.</summary>
public sealed class KindTests
{
    private const string Catalog = """
        sku,category,opens,lat,lon
        1,Stays > Cabins,25/03/2027,60.1,10.1
        2,Stays > Villas,14/04/2027,61.1,11.1
        3,Camping > Tents,30/05/2027,62.1,12.1
        """;

    private const string Keys = """
        "id": "sku",
        "attributes": {
          "category": {"path": ">"},
          "opens": {"type": "date"},
          "location": {"type": "geo", "columns": {"lat": "lat", "lon": "lon"}}
        }
        """;

    private static readonly string[] Queries =
    [
        """{"opens": "2027-07-02"}""",
        """{"category": "Boats"}""",
        """{"location": {"near": {"lat": 50, "lon": 5}, "within": "5 km"}}""",
    ];

    [Fact]
    public async Task They_are_read_as_the_catalog_was_and_seen_by_the_table_and_its_index()
    {
        using var shop = new LiveShop(Catalog, Keys);
        await using var service = shop.Serve();
        var client = service.Client;

        await client.WriteAsync("PUT", """
            {"sku": 4, "category": "Boats > Saunas > Wood", "opens": "02/07/2027", "lat": 50, "lon": 5}
            """);
        await client.WriteAsync("PATCH", """
            {"sku": 1, "category": "Boats > Canoes", "opens": "2027-07-02", "lat": "50.01", "lon": "5"}
            """);
        await AssertEachFindsAsync(2);
        Assert.Equal(1, await client.CountAsync("""{"category": "Stays"}"""));

        await client.WriteAsync("PATCH", """{"sku": 4, "category": null, "opens": null, "lat": null, "lon": null}""");
        await AssertEachFindsAsync(1);

        async Task AssertEachFindsAsync(int items)
        {
            foreach (var query in Queries)
            {
                Assert.Equal((items, items), (await client.CountAsync(query), (await client.FindAsync(query)).Count));
            }
        }
    }

    [Fact]
    public async Task A_bad_date_a_place_off_the_globe_and_half_a_place_are_refused()
    {
        (string Method, string Fields, string Cause)[] cases =
        [
            ("PUT", """ "opens": "soon" """, "'soon' is not a date"),
            ("PUT", """ "lat": 500, "lon": 5 """, "is not a place"),
            ("PUT", """ "lat": 50 """, "is not a place"),
            ("PATCH", """ "lat": 50 """, "give both or neither"),
        ];
        using var shop = new LiveShop(Catalog, Keys);
        await using var service = shop.Serve();
        foreach (var (method, fields, cause) in cases)
        {
            var reply = await service.Client.SendAsync(method, LiveShop.Items, $$"""{"sku": 1, {{fields}}}""");

            Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
            Assert.Contains(cause, (string?)reply.Json["detail"]);
        }
    }
}
