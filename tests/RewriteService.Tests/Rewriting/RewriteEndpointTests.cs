using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Rewriting;

public sealed class RewriteEndpointTests(Service service) : IClassFixture<Service>
{
    [Fact]
    public async Task The_papers_query_gets_the_documented_answer()
    {
        var reply = await service.PostAsync("/rewrite", """
            { "table": " TV ", "query": { "Brand": "samsung", "type": "LED", "diagonal": "127 cm" }, "k": 3, "T": 15, "algorithm": "DP" }
            """);

        var answer = reply.Json.AsObject();
        Assert.Matches("^[0-9a-f]{16}$", (string?)answer["snapshot"]);
        answer.Remove("snapshot");
        var expected = JsonNode.Parse("""
            {
              "table": "tv", "algorithm": "dp", "status": "relaxed",
              "originalCount": 0, "count": 3, "estimate": 3.6, "meanDistance": 0.133333333333, "totalRelaxation": 0.5, "steps": 15,
              "attributes": [
                { "name": "brand", "requested": "Samsung", "relaxed": false, "delta": 0, "values": ["Samsung"] },
                { "name": "type", "requested": "LED", "relaxed": true, "delta": 0.1, "values": ["LED", "LCD"] },
                { "name": "diagonal", "requested": 50, "relaxed": true, "delta": 0.4, "values": [50, 52, 46, 55] }
              ],
              "text": "Samsung (LED or LCD) (46, 50, 52 or 55 in)",
              "keywords": []
            }
            """);
        Assert.Equal(expected!.ToJsonString(), answer.ToJsonString());
    }

    [Fact]
    public async Task Every_fault_is_reported_at_once_with_the_nearest_name()
    {
        var reply = await service.PostAsync("/rewrite", """
            { "table": "tv", "query": { "barnd": "Sony", "diagonal": "big" }, "k": 0, "algoritm": "dp" }
            """);

        Assert.Equal((HttpStatusCode.BadRequest, "application/problem+json"), (reply.Status, reply.ContentType));
        Assert.Equal(
            ["k", "algoritm", "query.barnd", "query.diagonal"], reply.Json["errors"]!.AsArray().Select(error => (string?)error!["field"]));
        Assert.Contains("Did you mean 'brand'?", reply.Body);
        Assert.Contains("Did you mean 'algorithm'?", reply.Body);
    }

    [Theory]
    [InlineData("""{ "table": "tvv", "query": { "brand": "Sony" } }""", HttpStatusCode.NotFound, "unknown_table")]
    [InlineData("""{ "table": "tv", "query": { "brand": [] } }""", HttpStatusCode.BadRequest, "invalid_condition")]
    [InlineData("""{ "table": "tv" """, HttpStatusCode.BadRequest, "invalid_json")]
    public async Task An_error_has_its_status_and_a_stable_code(string request, HttpStatusCode status, string code)
    {
        var reply = await service.PostAsync("/rewrite", request);

        Assert.Equal((status, code), (reply.Status, (string?)reply.Json["code"]));
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused()
    {
        var reply = await service.PostAsync("/rewrite", new string(' ', 256 * 1024) + "{}");

        Assert.Equal((HttpStatusCode.RequestEntityTooLarge, "body_too_large"), (reply.Status, (string?)reply.Json["code"]));
    }

    [Fact]
    public async Task Excluded_ids_are_the_last_entry_of_the_filter_and_are_not_counted()
    {
        var all = await service.PostAsync("/rewrite", """{"table": "televisions", "query": {"brand": "LG"}}""");

        var others = await service.PostAsync("/rewrite", """
            {"table": "televisions", "query": {"SKU": {"exclude": ["TV1001", "X"]}, "brand": "LG"}}
            """);

        Assert.Equal((int)all.Json["count"]! - 1, (int)others.Json["count"]!);
        Assert.Equal(
            """
            {"name":"sku","requested":{"exclude":["TV1001","X"]},"relaxed":false,"delta":0,"exclude":["TV1001","X"]}
            """,
            others.Json["attributes"]![1]!.ToJsonString());
    }

    [Theory]
    [InlineData("typesense", true)]
    [InlineData("postgresql", false)]
    public async Task A_dialect_that_would_count_otherwise_warns(string dialect, bool warns)
    {
        var reply = await service.PostAsync("/rewrite", $$$"""
            {"table": "televisions", "dialect": "{{{dialect}}}", "query": {"hdr": "HDR10+"}}
            """);

        Assert.Equal(warns, reply.Json.AsObject().ContainsKey("warnings"));
        Assert.Equal(warns, $"{reply.Json["warnings"]?[0]}".Contains("HDR10+"));
    }
}
