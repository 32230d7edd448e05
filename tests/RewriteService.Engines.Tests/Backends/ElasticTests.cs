using System.Net;
using System.Net.Sockets;
using System.Text;
using RewriteService.Core.Answers;
using RewriteService.Core.Building;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Backends;

public sealed class ElasticTests
{
    private static readonly BackendSettings Defaults = new() { Connection = "" };

    [Fact]
    public void Keywords_are_looked_for_in_the_text_that_the_table_knows_of()
    {
        var builder = new TableBuilder(new TableDefinition
        {
            Name = "tiny",
            Attributes = [Tiny.Text with { Field = "x.keyword" }, Tiny.Number with { Name = "price" }],
            Ignored = [new("title", "free text"), new("a*", "free text")],
        });
        builder.Add(new CatalogItem(null, [["a"], [1]], []));

        var body = ElasticRequest.Body(builder.Build().Ask("\"a\"", keywords: "curved"), new Page(0, 1), Defaults);
        var fields = body["query"]!["bool"]!["should"]![0]!["constant_score"]!["filter"]!["multi_match"]!["fields"]!;
        Assert.Equal(["title", "x", "x.keyword"], fields.AsArray().GetValues<string>());
    }

    [Fact]
    public void Numbers_on_one_side_are_sorted_within_their_band()
    {
        var body = ElasticRequest.Body(Tiny.Number.With(11, 12).Ask("10", k: 2), new Page(0, 1), Defaults);
        Assert.Equal(
            """[{"_score":{"order":"desc"}},{"x":{"order":"asc"}},{"_doc":{"order":"asc"}}]""",
            body["sort"]!.ToJsonString());
    }

    [Fact]
    public async Task A_page_comes_nearest_first_whatever_the_cluster_could_tell_apart()
    {
        const string Reply = """
            { "hits": { "total": { "value": 2 }, "hits": [ { "fields": { "x": [12] } }, { "fields": { "x": [9] } } ] } }
            """;
        var result = await SearchAsync(Tiny.Number.With(9, 12).Ask("10", k: 2), 200, Reply);
        Assert.Equal([0.1, 0.2], result.Hits.Select(hit => hit.Distance));
    }

    [Theory]
    [InlineData("2027-07-02T00:00:00.000Z")]
    [InlineData("1814486400000")]
    [InlineData("1814486400")]
    public async Task A_date_is_read_in_the_format_of_its_field(string held)
    {
        var table = (Tiny.Text with { Type = AttributeType.Date }).With(1_814_486_400_000);
        var reply = $$"""{ "hits": { "total": { "value": 1 }, "hits": [ { "fields": { "x": ["{{held}}"] } } ] } }""";
        var hit = (await SearchAsync(table.Ask("\"2027-07-02\""), 200, reply)).Hits[0];
        Assert.Equal((0, "2027-07-02"), (hit.Distance, $"{hit.Item["x"]}"));
    }

    [Fact]
    public void The_farthest_first_is_refused_where_an_item_may_have_no_place()
    {
        var answer = new Resort(1).SortedBy("spot:desc").First();
        var refusal = Assert.Throws<RequestException>(() => ElasticRequest.Body(answer, new Page(0, 1), Defaults));
        Assert.Contains("an item with no place", refusal.Message);
    }

    [Theory]
    [InlineData("too_many_nested_clauses", "The cluster answered 500: why. Name fewer KeywordFields")]
    [InlineData("node_closed_exception", "The cluster answered 500.")]
    public async Task Of_a_clusters_own_faults_only_too_many_clauses_is_quoted(string type, string expected)
    {
        var reply = $$"""{ "error": { "root_cause": [ { "type": "{{type}}", "reason": "why" } ] } }""";
        var answer = Tiny.Number.With(1).Ask("1");
        var fault = await Assert.ThrowsAsync<BackendException>(() => SearchAsync(answer, 500, reply));
        Assert.StartsWith(expected, fault.Message);
    }

    /// <summary>Searches a stand-in on loopback that gives one reply.</summary>
    private static async Task<SearchResult> SearchAsync(Answer answer, int status, string reply)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        var settings = new BackendSettings { Connection = $"http://{server.LocalEndpoint}" };
        using var backend = RemoteBackends.Create("opensearch", settings);
        var search = backend.SearchAsync(answer, new Page(0, 10), limit.Token);

        using var client = await server.AcceptTcpClientAsync(limit.Token);
        await client.GetStream().ReadAtLeastAsync(new byte[1], 1, cancellationToken: limit.Token);
        var response = $"HTTP/1.1 {status} -\r\nContent-Length: {reply.Length}\r\n\r\n{reply}";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(response), limit.Token);
        return await search;
    }
}
