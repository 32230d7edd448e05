using System.Text;
using Npgsql;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Dialects;

/// <summary>A blue XL shirt, where P1 has blue only in S.</summary>
public sealed class VariantTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly BackendSettings Defaults = new() { Connection = "" };
    private static readonly Page Everything = new(0, 10);

    private static readonly CatalogItem[] Shirts =
    [
        Shirt("P1", "Blue", "S", 10), Shirt("P1", "Red", "XL", 10),
        Shirt("P2", "Blue", "XL", 14), Shirt("P2", "Blue", "XL", 12),
    ];

    private static readonly TableDefinition Flat = new()
    {
        Name = "shirts",
        IdColumn = "id",
        ProductColumn = "id",
        VariantsPath = "variants",
        CountBy = CountBy.Product,
        Attributes =
        [
            Tiny.Text with { Name = "variants.colour", Locked = true },
            Tiny.Text with { Name = "variants.size", Locked = true },
            Tiny.Number with { Name = "variants.price" },
        ],
    };

    private static readonly TableDefinition Nested = Flat with { IsNested = true };
    private static readonly TableDefinition Rows = Flat with { VariantsPath = null, IdColumn = "sku" };

    [Theory]
    [InlineData("typesense", "variants.{colour:=[`Blue`] && size:=[`XL`] && price:[10..12]}")]
    [InlineData(
        "odata",
        "variants/any(each: each/colour eq 'Blue' and each/size eq 'XL' and each/price ge 10 and each/price le 12)")]
    [InlineData("solr", """_query_:"{!parent which='*:* -_nest_path_:*' v='_nest_path_:\"/variants\" AND """
        + """colour:\"Blue\" AND size:\"XL\" AND price:[10 TO 12]'}""" + "\"")]
    public void A_nested_filter_holds_within_one_variant(string dialect, string expected) =>
        Assert.Equal(expected, $"{Ask(Nested).In(dialect).Filter}");

    [Fact]
    public void A_cluster_matches_and_scores_within_one_variant()
    {
        var (filter, ranking) = Ask(Nested).In("elasticsearch");
        var products = Products();
        Assert.Equal([false, true], products.Select(product => ElasticReader.Score(filter, product) is not null));
        Assert.Equal([null, 0.8f], products.Select(product => ElasticReader.Score(ranking!, product)));
    }

    [Fact]
    public void A_cluster_finds_a_word_only_in_a_variant_that_passes_the_filter()
    {
        var table = Boutique.Build(Nested with { Words = [new("title")] }, Shirts);
        var answer = Boutique.Ask(table, """{ "query": { "variants.size": "XL" }, "words": "blue", "k": 1 }""");
        var match = answer.In("elasticsearch").Match!;
        Assert.Equal([false, true], Products().Select(product => ElasticReader.Score(match, product) is not null));
        Assert.Empty(answer.In("elasticsearch").Warnings);
        Assert.Contains("a word in another variant", Assert.Single(answer.In("solr").Warnings));
    }

    [Theory]
    [InlineData("meilisearch", true)]
    [InlineData("algolia", true)]
    [InlineData("lucene", true)]
    [InlineData("elasticsearch", false)]
    [InlineData("postgresql", false)]
    public void A_flat_filter_says_that_it_may_find_more(string dialect, bool isNested) => Assert.Contains(
        Ask(isNested ? Nested : Flat).In(dialect).Warnings,
        warning => warning.Contains("another variant", StringComparison.Ordinal));

    [Theory]
    [InlineData("elasticsearch", """{"collapse":{"field":"id"},"aggs":{"products":{"cardinality":{"field":"id",""")]
    [InlineData("solr", "{!collapse field='id' nullPolicy=expand sort=$sort}")]
    [InlineData("lucene", """{"groupField":"id"}""")]
    [InlineData("meilisearch", """{"distinct":"id"}""")]
    [InlineData("typesense", """{"group_by":"id","group_limit":1,"group_missing_values":false}""")]
    [InlineData("algolia", """{"distinct":true}""")]
    public void An_index_of_variants_is_grouped_and_one_of_products_is_not(string dialect, string expected)
    {
        var grouping = Ask(Rows).In(dialect).Grouping!;
        Assert.StartsWith(expected, (string?)grouping["fq"] ?? grouping.ToJsonString());
        Assert.Equal("{}", Ask(Flat).In(dialect).Grouping!.ToJsonString());
    }

    [Fact]
    public void Azure_says_why_it_has_no_grouping()
    {
        var translation = Ask(Rows).In("odata");
        Assert.Null(translation.Grouping);
        Assert.StartsWith("There is no grouping", Assert.Single(translation.Warnings));
    }

    [Theory]
    [InlineData(
        false, "text[]", "int[]",
        "('P1', '{Blue,Red}', '{S,XL}', '{10}'), ('P2', '{Blue}', '{XL}', '{14,12}')",
        "P1: P2:")]
    [InlineData(
        true, "text", "int", "('P1', 'Blue', 'S', 10), ('P1', 'Red', 'XL', 10), ('P2', 'Blue', 'XL', 12)", "P2:1")]
    public async Task PostgreSQL_has_arrays_for_flat_variants_and_rows_for_nested_ones(
        bool isNested, string text, string number, string rows, string expected)
    {
        using var connection = new NpgsqlConnection(server.ConnectionString);
        connection.Open();
        connection.Run($"""
            DROP TABLE IF EXISTS shirts;
            CREATE TABLE shirts (id text, "variants.colour" {text}, "variants.size" {text}, "variants.price" {number});
            INSERT INTO shirts VALUES {rows}
            """);
        using var backend =
            RemoteBackends.Create("postgresql", new BackendSettings { Connection = server.ConnectionString });
        var result = await backend.SearchAsync(Ask(isNested ? Nested : Flat), Everything, default);
        Assert.Equal(expected, string.Join(' ', result.Hits.Select(hit => $"{hit.Product}:{hit.Variants}")));
    }

    [Fact]
    public void A_collapsed_reply_counts_products_and_their_variants()
    {
        Assert.Equal(0, (int)ElasticRequest.Body(Ask(Rows), Everything, Defaults)["collapse"]!["inner_hits"]!["size"]!);
        var result = Read(Ask(Rows), """
            { "aggregations": { "products": { "value": 1 } }, "hits": { "total": { "value": 2 }, "hits": [
              { "_id": "s", "fields": { "id": ["P2"] },
                "inner_hits": { "variants": { "hits": { "total": { "value": 2 } } } } }
            ] } }
            """);
        Assert.Equal((1, "P2", 2), (result.Total, result.Hits[0].Product, result.Hits[0].Variants));
    }

    [Theory]
    [InlineData("distance", 0.1, "11")]
    [InlineData("variants.price:desc", 0.2, "12")]
    public void A_document_that_is_a_product_shows_its_first_matching_variant(
        string sort, double distance, string price)
    {
        var hit = Read(Ask(Nested, sort), """
            { "hits": { "total": { "value": 1 }, "hits": [ { "_id": "P2", "_source": { "variants": [
              { "colour": "Red", "size": "XL", "price": 10 },
              { "colour": "Blue", "size": "XL", "price": 12 },
              { "colour": "Blue", "size": "XL", "price": 11 } ] } } ] } }
            """).Hits[0];
        Assert.Equal(
            ("P2", 2, distance, price), (hit.Product, hit.Variants, hit.Distance, $"{hit.Item["variants.price"]}"));
    }

    private static Document[] Products() =>
    [
        .. Shirts.GroupBy(shirt => shirt.Product).Select(variants =>
            new Document(0, new Dictionary<string, Core.Values.Scalar[]> { ["title"] = [] })
            {
                Variants = Boutique.Documents([.. variants], Nested),
            }),
    ];

    private static CatalogItem Shirt(string product, string colour, string size, double price) =>
        new($"{product}/{colour}/{price}", [[colour], [size], [price]], []) { Product = product };

    private static SearchResult Read(Answer answer, string reply) =>
        ElasticReply.Read(answer, Defaults, Encoding.UTF8.GetBytes(reply));

    private static Answer Ask(TableDefinition table, string sort = "distance") =>
        Boutique.Ask(Boutique.Build(table, Shirts), $$"""
            { "query": { "variants.colour": "Blue", "variants.size": "XL", "variants.price": 10 }, "k": 1,
              "sort": ["{{sort}}"] }
            """);
}
