using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Search;

public sealed class SearchEndpointTests(Service samples) : IClassFixture<Service>
{
    internal const string Paper = """
        { "table": "tv", "query": { "brand": "Samsung", "type": "LED", "diagonal": 50 }, "k": 3, "T": 15, "algorithm": "dp" }
        """;

    [Fact]
    public async Task The_samples_search_with_no_set_up()
    {
        var reply = (await samples.PostAsync("/search", Paper)).Json;

        Assert.Equal((await samples.PostAsync("/rewrite", Paper)).Json.ToJsonString(), reply["rewrite"]!.ToJsonString());
        Assert.Equal(3, (int)reply["total"]!);
        Assert.Equal(
            [("UN46B6000", 0.1), ("UN55B7000", 0.1333), ("LN55B630", 0.1667)],
            reply["hits"]!.AsArray().Select(hit => ($"{hit!["item"]!["model"]}", Math.Round((double)hit["distance"]!, 4))));
    }

    [Fact]
    public async Task Pages_join_up_into_the_whole_result()
    {
        var whole = await PageAsync(0, 60);
        JsonNode?[] paged = [.. await PageAsync(0, 25), .. await PageAsync(25, 25), .. await PageAsync(50, 10)];

        Assert.Equal(60, whole.Select(hit => $"{hit!["item"]!["id"]}").Distinct().Count());
        Assert.Equal(whole.Select(hit => hit!.ToJsonString()), paged.Select(hit => hit!.ToJsonString()));
        Assert.NotNull(whole[0]!["item"]!["title"]);
        Assert.Empty(await PageAsync(9000, 10));

        async Task<JsonArray> PageAsync(int from, int size)
        {
            var reply = await samples.PostAsync("/search", $$"""
                { "table": "televisions", "query": { "type": "OLED", "diagonal": 50 }, "keywords": "sony",
                  "k": 60, "from": {{from}}, "size": {{size}} }
                """);
            Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
            return reply.Json["hits"]!.AsArray();
        }
    }

    [Theory]
    [InlineData("/rewrite")]
    [InlineData("/search")]
    public async Task A_mistyped_dialect_is_reported_with_the_other_faults(string route)
    {
        var reply = await samples.PostAsync(route, """{ "table": "tv", "query": { "brnd": "Sony" }, "dialect": "elastic" }""");
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Equal(["dialect", "query.brnd"], reply.Json["errors"]!.AsArray().Select(fault => $"{fault!["field"]}"));
        Assert.Contains("Did you mean 'elasticsearch'?", reply.Body);
    }

    [Fact]
    public async Task A_dialect_adds_the_filter_over_HTTP_and_on_the_command_line()
    {
        const string Filter = """brand IN ["Sony"]""";
        var reply = await samples.PostAsync(
            "/rewrite", """{ "table": "tv", "query": { "brand": "sony" }, "k": 1, "dialect": " MeiliSearch" }""");
        Assert.Equal(Filter, (string?)reply.Json["filter"]);

        var shell = await Shell.RunAsync("query", Shell.PaperSample, "brand=sony", "-k", "1", "--dialect", "meilisearch");
        Assert.Contains($"Filter: {Filter}", shell.Output);
    }

    [Fact]
    public async Task A_filter_that_the_dialect_cannot_carry_is_refused()
    {
        var reply = await samples.PostAsync(
            "/rewrite", """{ "table": "tv", "query": { "brand": { "exclude": ["a`b"] } }, "dialect": "typesense" }""");
        Assert.Equal((HttpStatusCode.BadRequest, "inexpressible_filter"), (reply.Status, (string?)reply.Json["code"]));
    }

    [Fact]
    public async Task A_page_beyond_the_window_is_refused()
    {
        var reply = await samples.PostAsync("/search", """{ "table": "tv", "query": { "brand": "Sony" }, "from": 9999, "size": 2 }""");
        Assert.Equal((HttpStatusCode.BadRequest, "limit_exceeded"), (reply.Status, (string?)reply.Json["code"]));
    }

    [Fact]
    public async Task A_snapshot_with_no_backend_says_what_to_set()
    {
        using var folder = new TemporaryFolder();
        await Shell.RunAsync("build", Shell.PaperSample, "--out", folder.PathOf("tv.stats"));
        await using var service = Service.Serving(folder.Path);

        var reply = await service.PostAsync("/search", Paper);
        Assert.Equal((HttpStatusCode.BadRequest, "no_backend"), (reply.Status, (string?)reply.Json["code"]));
        Assert.Contains("Rewrite:Search:Tables:tv:Backend", reply.Body);
    }

    [Fact]
    public async Task The_embedded_index_can_be_turned_off()
    {
        await using var service = Service.Serving(Shell.PaperSample, ("Rewrite:Search:Backend", "none"));
        Assert.Contains("turned off", (await service.PostAsync("/search", Paper)).Body);
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Paper)).Status);
    }
}
