using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using RewriteService.Tables;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;
using static RewriteService.Tests.Search.SearchEndpointTests;

namespace RewriteService.Tests.Search;

public sealed class RemoteBackendTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const string Secret = "s3cr3t";

    private const string OneHit = """
        { "timed_out": false, "_shards": { "failed": 0 }, "hits": { "total": { "value": 1, "relation": "eq" }, "hits": [
          { "_id": "7", "_source": { "brand": "Samsung", "title": "A television", "stock": { "shops": 2 } },
            "fields": { "brand": ["Samsung"], "type": ["LCD"], "diagonal": [55.0] } } ] } }
        """;

    [Fact]
    public async Task A_search_is_one_query_to_the_cluster()
    {
        await using var cluster = await FakeCluster.ReplyingAsync(OneHit);
        await using var service = Serving("opensearch", cluster.Url + "/base", ("ApiKey", Secret), ("Index", "a/b"), ("IdField", "sku"));

        var reply = await service.PostAsync("/search", Paper.Replace("\"k\"", "\"dialect\": \"opensearch\", \"from\": 2, \"k\""));

        var (url, authorization, body) = Assert.Single(cluster.Requests);
        Assert.Equal(("/base/a%2Fb/_search?allow_partial_search_results=false", $"ApiKey {Secret}"), (url, authorization));
        Assert.True(JsonNode.DeepEquals(reply.Json["rewrite"]!["filter"], body["query"]!["bool"]!["filter"]![0]));
        Assert.Equal("""[{"_score":{"order":"desc"}},{"sku":{"order":"asc"}}]""", body["sort"]!.ToJsonString());
        Assert.Equal((2, 3), ((int)body["from"]!, (int)body["size"]!));
        Assert.Equal(
            """{"id":"7","brand":"Samsung","type":"LCD","diagonal":55,"title":"A television","stock":{"shops":2}}""",
            reply.Json["hits"]![0]!["item"]!.ToJsonString());
        Assert.Equal(0.5 / 3, (double)reply.Json["hits"]![0]!["distance"]!, precision: 9);
    }

    [Fact]
    public async Task Without_an_id_the_pages_of_a_query_go_to_the_same_shard_copies()
    {
        await using var cluster = await FakeCluster.ReplyingAsync(OneHit);
        await using var service = Serving("elasticsearch", cluster.Url.Replace("//", "//shop@"), ("Password", "p@ss"));

        await service.PostAsync("/search", Paper);
        await service.PostAsync("/search", Paper.Replace("\"k\"", "\"from\": 3, \"k\""));

        var (url, authorization) = Assert.Single(cluster.Requests.Select(request => (request.Url, request.Authorization)).Distinct());
        Assert.Contains("&preference=", url);
        Assert.Equal($"Basic {Convert.ToBase64String("shop:p@ss"u8)}", authorization);
    }

    [Fact]
    public async Task The_index_is_timed_and_traced_apart_and_a_shortfall_is_counted()
    {
        await using var cluster = await FakeCluster.ReplyingAsync(OneHit);
        await using var service = Serving("opensearch", cluster.Url);
        List<string> measured = [];
        var meters = service.Services.GetRequiredService<IMeterFactory>();
        using var metrics = new MeterListener();
        metrics.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Name.StartsWith("rewrite.index.", StringComparison.Ordinal))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        metrics.SetMeasurementEventCallback<double>((instrument, _, tags, _) => measured.Add($"{instrument.Name} {Text(tags)}"));
        metrics.SetMeasurementEventCallback<long>((instrument, count, tags, _) => measured.Add($"{instrument.Name} {Text(tags)} {count}"));
        metrics.Start();
        var traced = new TaskCompletionSource<string>();
        using var traces = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "RewriteService.Search",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = span => _ = span.GetTagItem("rewrite.index.backend") is "opensearch" && traced.TrySetResult(span.DisplayName),
        };
        ActivitySource.AddActivityListener(traces);

        await service.PostAsync("/search", Paper);
        await service.PostAsync("/search", """{ "query": { "model": "UN46B6000" }, "k": 1 }""");

        const string Timed = "rewrite.index.duration table=tv backend=opensearch outcome=ok";
        Assert.Equal([Timed, "rewrite.index.shortfalls table=tv 1", Timed, "rewrite.index.shortfalls table=tv 0"], measured);
        Assert.Equal("index", await traced.Task.WaitAsync(TimeSpan.FromSeconds(30)));

        static string Text(ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
            string.Join(' ', tags.ToArray().Select(tag => $"{tag.Key}={tag.Value}"));
    }

    [Theory]
    [InlineData(404, """{ "error": { "root_cause": [{ "reason": "no such index [tv]" }] } }""", "404: no such index [tv]")]
    [InlineData(401, $$"""{ "error": { "reason": "bad key {{Secret}}" } }""", "answered 401.")]
    [InlineData(400, "<html>", "answered 400.")]
    [InlineData(302, "", "answered 302.")]
    [InlineData(200, "<html>", "not a search result")]
    [InlineData(200, """{ "hits": 3 }""", "not a search result")]
    [InlineData(200, """{ "timed_out": true }""", "only some of its shards")]
    public async Task A_bad_reply_is_a_502_that_keeps_the_secrets(int status, string body, string expected)
    {
        await using var cluster = await FakeCluster.ReplyingAsync(body, status);
        await using var service = Serving("elasticsearch", cluster.Url, ("ApiKey", Secret));

        var reply = await service.PostAsync("/search", Paper);

        Assert.Equal((HttpStatusCode.BadGateway, "backend_failed"), (reply.Status, (string?)reply.Json["code"]));
        Assert.Contains(expected, reply.Body);
        Assert.Contains(service.Log.Lines, line => line.Contains(expected));
        Assert.DoesNotContain(service.Log.Lines.Append(reply.Body), line => line.Contains(Secret));
    }

    [Theory]
    [InlineData("opensearch", "http", false)]
    [InlineData("opensearch", "http", true)]
    [InlineData("postgresql", "postgresql", false)]
    [InlineData("postgresql", "postgresql", true)]
    public async Task A_server_that_hangs_up_is_a_502_and_one_that_says_nothing_a_504(string backend, string scheme, bool hangsUp)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var url = $"{scheme}://shop:{Secret}@{server.LocalEndpoint}";
        await using var service = Serving(backend, url, ("TimeoutSeconds", hangsUp ? "9" : "0.2"));

        var search = service.PostAsync("/search", Paper);
        while (hangsUp && server.AcceptSocketAsync() is var caller && await Task.WhenAny(caller, search) == caller)
        {
            (await caller).Dispose();
        }

        var reply = await search;
        Assert.Equal(hangsUp ? (502, "backend_failed") : (504, "backend_timeout"), ((int)reply.Status, $"{reply.Json["code"]}"));
        Assert.DoesNotContain("127.0.0.1", reply.Body);
        Assert.DoesNotContain(service.Log.Lines, line => line.Contains(Secret));
    }

    [Fact]
    public async Task A_stuck_backend_gets_few_searches_at_once_and_rewrites_go_on()
    {
        var release = new TaskCompletionSource();
        await using var cluster = await FakeCluster.StartAsync(_ => release.Task);
        await using var service = Serving("opensearch", cluster.Url, ("Concurrency", "1"), ("TimeoutSeconds", "60"));
        _ = service.Client;

        // One runs, sixteen wait, and the last finds no room.
        Task<Reply>[] searches = [.. Enumerable.Range(0, 18).Select(_ => service.PostAsync("/search", Paper))];
        var refused = await await Task.WhenAny(searches);

        Assert.Equal((HttpStatusCode.ServiceUnavailable, "backend_busy"), (refused.Status, (string?)refused.Json["code"]));
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Paper)).Status);
        Assert.InRange(cluster.Requests.Count, 0, 1);
        release.SetResult();
        await Task.WhenAll(searches);
        Assert.Equal(17, cluster.Requests.Count);
    }

    [Fact]
    public async Task PostgreSQL_goes_on_serving_a_table_that_is_swapped()
    {
        await using var database = NpgsqlDataSource.Create(postgres.ConnectionString);
        await database.CreateCommand("CREATE TABLE tv (brand varchar(20)); INSERT INTO tv VALUES ('Sony'), ('SONY')")
            .ExecuteNonQueryAsync();
        await using var service = Serving("postgresql", postgres.ConnectionString);
        const string Sony = """{ "query": { "brand": "sony" }, "k": 1 }""";
        Assert.Equal(1, (int)(await service.PostAsync("/search", Sony)).Json["total"]!);

        using var folder = new TemporaryFolder();
        folder.Write("tv.csv", "brand\nSony\nSONY\nLG\n");
        var settings = folder.Write("table.json", """{ "catalog": "tv.csv", "attributes": { "brand": { "type": "categorical" } } }""");
        var table = Catalogs.CatalogSource.Open(settings).Build().Tables[0];
        service.Services.GetRequiredService<TableStore>().Current = new ServedTables([new LoadedTable(table, null)]);

        Assert.Equal(2, (int)(await service.PostAsync("/search", Sony)).Json["total"]!);
    }

    private static Service Serving(string backend, string connection, params (string Name, string Value)[] more) => Service.Serving(
        Shell.PaperSample,
        [
            .. more.Append((Name: "Backend", Value: backend)).Append((Name: "Connection", Value: connection))
                .Select(setting => ($"Rewrite:Search:Tables:TV:{setting.Name}", setting.Value)),
        ]);
}
