using System.Text.Json.Nodes;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;

namespace RewriteService.Catalogs.Tests.Databases;

public class IndexTests
{
    [Theory]
    [InlineData("elasticsearch")]
    [InlineData("opensearch")]
    public void Every_document_is_read_once_and_the_cursor_is_closed(string engine)
    {
        using var cluster = new StandInCluster();
        using var key = new Secret("a2V5");
        var built = Build(
            cluster, engine, $"'apiKeyVariable': '{key.Name}', 'query': {{ 'bool': {{ 'filter': [{{ 'term': {{ 'live': "
                + $"true }} }}] }} }}");

        Assert.Equal(
            (StandInCluster.Documents, StandInCluster.Documents),
            (built.Table.Items, built["offer.price"].Values.Count));
        Assert.Equal(
            ("products", "_id", "brand.raw"),
            (built.Table.Name, built.Table.Definition.IdColumn, built["brand"].Definition.Field));
        Assert.Contains("no keyword subfield", built.ReasonFor("blurb"));
        Assert.True(cluster.IsClosed);
        Assert.All(cluster.Requests, request => Assert.Equal("ApiKey a2V5", request.Login));
        var search =
            cluster.Requests.First(request => request.Route.EndsWith("/_search", StringComparison.Ordinal)).Body!;
        Assert.Equal(("embedding", true),
            ((string?)search["_source"]!["excludes"]![0],
                (bool)search["query"]!["bool"]!["filter"]![0]!["term"]!["live"]!));
        Assert.DoesNotContain("a2V5", built.Source.ToTableJson());
    }

    [Theory]
    [InlineData("elasticsearch", "timed_out", "true", "partial")]
    [InlineData("opensearch", "_shards", """{ "failed": 2 }""", "2 of its shards failed")]
    [InlineData("elasticsearch", "hits", """{ "hits": [] }""", "1,000 documents came, of 2,500")]
    [InlineData("opensearch", "hits", """{ "hits": [{ "_id": "a" }] }""", "no _source")]
    public void Partial_results_are_refused(string engine, string key, string value, string message)
    {
        using var cluster = new StandInCluster
        {
            SecondPage = page =>
            {
                page[key] = JsonNode.Parse(value);
                return 200;
            },
        };
        Assert.Contains(message, Assert.ThrowsAny<InputException>(() => Build(cluster, engine)).Message);
        Assert.True(cluster.IsClosed);
    }

    [Fact]
    public void A_whole_page_that_is_marked_as_ended_early_is_taken()
    {
        using var cluster = new StandInCluster
        {
            SecondPage = page =>
            {
                page["terminated_early"] = true;
                return 200;
            },
        };
        Assert.Equal(StandInCluster.Documents, Build(cluster, "opensearch").Table.Items);
    }

    [Fact]
    public void What_a_filter_cannot_reach_is_left_out_and_nested_variants_are_not()
    {
        using var cluster = new StandInCluster
        {
            MoreFields =
                """ "size": 3, "specs": { "weight": 5 }, "variants": [{ "color": "Red" }, { "color": "Blue" }], """,
            Mapping = """
                { "products-1": { "mappings": { "dynamic": "false", "properties": {
                  "brand": { "type": "keyword" }, "size": { "type": "long", "index": false, "doc_values": false },
                  "specs": { "enabled": false }, "offer": { "dynamic": true },
                  "variants": { "type": "nested", "properties": { "color": { "type": "keyword" } } } } } } }
                """,
        };
        var built = Build(cluster, "elasticsearch");
        Assert.Equal(["brand", "offer.price", "variants.color"], built.Attributes.Order());
        Assert.Equal((StandInCluster.Documents, true), (built.Table.Products, built.Table.Definition.IsNested));
        built.WarnsOnce("'size'", "'specs.weight'", "'blurb'");
    }

    [Fact]
    public void A_busy_cluster_is_asked_again_unless_that_could_skip_a_page()
    {
        using var paged = new StandInCluster { SecondPage = _ => 429 };
        Assert.Equal(StandInCluster.Documents, Build(paged, "elasticsearch").Table.Items);
        using var scrolled = new StandInCluster { SecondPage = _ => 429 };
        Assert.Contains("answered 429", Assert.ThrowsAny<InputException>(() => Build(scrolled, "opensearch")).Message);
    }

    [Fact]
    public void An_error_gives_the_clusters_reason_without_the_secret()
    {
        using var password = new Secret("hunter2");
        using var cluster = new StandInCluster
        {
            SecondPage = page =>
            {
                page["error"] = "bad password hunter2";
                return 401;
            },
        };
        var fault =
            Assert.ThrowsAny<InputException>(() =>
                Build(cluster, "opensearch", $"'user': 'me', 'passwordVariable': '{password.Name}'"));
        Assert.Contains("401 (bad password ***)", fault.Message);
        Assert.Equal("Basic bWU6aHVudGVyMg==", cluster.Requests[0].Login);
    }

    [Fact]
    public void A_wrong_index_or_a_login_in_the_address_is_refused()
    {
        using var cluster = new StandInCluster();
        string Refusal(string url) =>
            Assert.ThrowsAny<InputException>(() =>
                Built.FromServer($"'type': 'opensearch', 'url': '{url}', 'index': 'absent'")).Message;
        Assert.Contains("404 (no such index)", Refusal(cluster.Url));
        Assert.DoesNotContain("hunter2", Refusal(cluster.Url.Replace("//", "//me:hunter2@")));
        Assert.Single(cluster.Requests);
    }

    /// <summary>
    /// Only reads. REWRITE_TEST_CLUSTER is a table.json for an index of yours, with REWRITE_TEST_CLUSTER_ITEMS
    /// documents.
    /// </summary>
    [Fact]
    public void A_real_cluster_gives_all_of_its_documents()
    {
        var path = Environment.GetEnvironmentVariable("REWRITE_TEST_CLUSTER");
        Assert.SkipWhen(path is null, "Set REWRITE_TEST_CLUSTER and REWRITE_TEST_CLUSTER_ITEMS to test against a "
            + "real cluster.");
        var items = CatalogSource.Open(path!).Build().Tables.Sum(table => table.Items);
        Assert.Equal(Environment.GetEnvironmentVariable("REWRITE_TEST_CLUSTER_ITEMS"), $"{items}");
    }

    private static Built Build(StandInCluster cluster, string engine, string more = "") =>
        Built.FromServer($"'type': '{engine}', 'url': '{cluster.Url}', 'index': 'products', {more}");
}
