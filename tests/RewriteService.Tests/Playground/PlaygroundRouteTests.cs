using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Playground;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Playground;

public sealed class PlaygroundRouteTests : IDisposable
{
    private const int Items = 500;

    private readonly TemporaryFolder _folder = new();
    private readonly Service _service;

    public PlaygroundRouteTests()
    {
        var rows = Enumerable.Range(1, Items).Select(i => $"m{i:D3},{i * i},{i},{(i % 5 == 0 ? "" : i % 2)}");
        _folder.Write("catalog.csv", string.Join('\n', rows.Prepend("model,price,rank,parity")));
        _service = Service.Serving(_folder.Write("table.json", """
            {
              "table": "t", "catalog": "catalog.csv",
              "attributes": {
                "model": { "type": "categorical", "distance": "table" },
                "price": { "type": "numeric" }, "rank": { "type": "numeric" }, "parity": { "type": "numeric" }
              }
            }
            """));
    }

    public void Dispose()
    {
        _service.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task The_page_comes_with_a_strict_policy_and_is_not_sent_twice()
    {
        using var page = await _service.Client.GetAsync("/");
        using var again = new HttpRequestMessage(HttpMethod.Get, "/") { Headers = { IfNoneMatch = { page.Headers.ETag! } } };

        Assert.Equal("text/html", page.Content.Headers.ContentType?.MediaType);
        Assert.StartsWith("default-src 'none';", page.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        Assert.DoesNotMatch("(href|src)=\"(/|https?:)", await page.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.NotModified, (await _service.Client.SendAsync(again)).StatusCode);
        Assert.Equal("text/javascript", (await _service.GetAsync("/playground/views/items.js")).ContentType);
    }

    [Fact]
    public async Task A_histogram_is_bounded_and_counts_every_item_once()
    {
        foreach (var attribute in new[] { "price", "rank" })
        {
            var bins = await BarsAsync($"attribute={attribute}");
            Assert.Equal(HistogramDetails.Bins, bins.Count);
            Assert.Equal(Items, bins.Sum(bin => (int)bin!["count"]!));
            Assert.Equal(bins.SkipLast(1).Select(bin => (double)bin!["max"]!), bins.Skip(1).Select(bin => (double)bin!["min"]!));
        }

        var models = await BarsAsync("attribute=model&include=M499&include=m001&include=unknown");
        Assert.Equal(HistogramDetails.MostBars + 1, models.Count);
        Assert.Equal("m499", (string?)models[^1]!["value"]);
        Assert.Equal("""[{"count":200,"value":0},{"count":200,"value":1}]""", (await BarsAsync("attribute=parity")).ToJsonString());
    }

    [Theory]
    [InlineData("/tables/t/histogram", HttpStatusCode.BadRequest, "missing_field")]
    [InlineData("/tables/t/histogram?attribute=prise", HttpStatusCode.BadRequest, "unknown_attribute")]
    [InlineData("/tables/u/histogram?attribute=price", HttpStatusCode.NotFound, "unknown_table")]
    [InlineData("/playground/absent.js", HttpStatusCode.NotFound, "unknown_route")]
    public async Task A_bad_address_is_a_problem_with_a_code(string route, HttpStatusCode status, string code)
    {
        var reply = await _service.GetAsync(route);

        Assert.Equal((status, code), (reply.Status, (string?)reply.Json["code"]));
    }

    private async Task<JsonArray> BarsAsync(string query) =>
        (await _service.GetAsync($"/tables/t/histogram?{query}")).Json["bars"]!.AsArray();
}
