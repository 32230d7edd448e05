using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;
using RewriteService.Engines.Tests.Support;
using static RewriteService.Engines.Tests.Servers.OpenSearchServer;

namespace RewriteService.Engines.Tests.Servers;

/// <summary>The generated shops on a real OpenSearch, through the dialect and through the backend.</summary>
public sealed class OpenSearchTests(OpenSearchServer server) : IClassFixture<OpenSearchServer>
{
    private const string Cents = """{ "type": "scaled_float", "scaling_factor": 100 }""";

    private static readonly Page Everything = new(0, 1000);
    private static readonly (string, string)[] Texts = [("title", "text"), ("about", "text")];

    [Theory]
    [MemberData(nameof(Shop.Seeds), MemberType = typeof(Shop))]
    public async Task Awkward_names_and_values_find_the_counted_items_in_order(int seed)
    {
        var shop = new Shop(seed);
        var types = shop.Columns.Select(column => (column.Field, TypeOf(column.SqlType))).Append(("id", "keyword"));
        server.Load(Properties(types), shop.Documents.Select(document => document.ToJson()));
        using var backend = server.Backend();
        foreach (var answer in shop.Answers())
        {
            shop.CheckRanking(answer, Ids(Search(answer)), answer.In("opensearch"), tolerance: 1e-6);
            var hits = (await backend.SearchAsync(answer, Everything, default)).Hits;
            int[] ids = [.. hits.Select(hit => int.Parse(IdOf(hit), provider: null))];
            shop.CheckRanking(answer, ids, "the backend", tolerance: 1e-6);
            Assert.Equal(ids.Select(id => shop.Distance(answer, id)), hits.Select(hit => hit.Distance), AreClose);
        }

        static string TypeOf(string sqlType) => sqlType.TrimEnd('[', ']') switch
        {
            "real" => "float",
            "float8" => "double",
            "numeric" or "numeric(10, 2)" => Cents,
            "smallint" => "short",
            "bigint" => "long",
            "integer" or "boolean" => sqlType,
            _ => "keyword",
        };
    }

    [Theory]
    [InlineData(1, "date")]
    [InlineData(2, "date_nanos")]
    [InlineData(3, """{ "type": "date", "format": "epoch_millis" }""")]
    [InlineData(4, "long")]
    public async Task Dates_places_and_trees_find_the_counted_items_also_on_the_edge(int seed, string dateType)
    {
        var resort = Load(new Resort(seed, dateType == "long" ? FieldType.Milliseconds : null), dateType);
        using var backend = server.Backend();
        using var embedded = new EmbeddedBackend(resort.Table, _ => resort.Items);
        foreach (var answer in resort.Answers())
        {
            var found = Ids(Search(answer));
            Assert.Equal((answer.Text, answer.Count), (answer.Text, found.Length));
            resort.CheckOrder(answer, found);
            await CheckAsync(answer, embedded, backend);
        }
    }

    [Theory]
    [MemberData(nameof(Resort.Sorts), MemberType = typeof(Resort))]
    public async Task Hits_are_sorted_as_in_the_embedded_index(string sort)
    {
        var resort = Load(new Resort(4), "date");
        using var backend = server.Backend();
        using var embedded = new EmbeddedBackend(resort.Table, _ => resort.Items);

        // A declared order is refused, and so is the farthest first where an item may have no place.
        foreach (var answer in resort.SortedBy(sort.Replace("size:desc ", "").Replace("spot:desc", "spot")))
        {
            Assert.Equal(
                (await embedded.SearchAsync(answer, Everything, default)).Hits.Select(IdOf),
                (await backend.SearchAsync(answer, Everything, default)).Hits.Select(IdOf));
        }
    }

    [Theory]
    [MemberData(nameof(Boutique.Seeds), MemberType = typeof(Boutique))]
    public async Task Words_and_collapsed_products_are_counted_alike_on_two_shards(int seed)
    {
        var shop = new Boutique(seed);
        var documents = Boutique.Documents(shop.Items).Zip(shop.Items, (document, item) =>
            document.With("id", item.Id!).With("style", item.Product ?? item.Id!).ToJson());
        (string, string)[] types =
            [("id", "keyword"), ("style", "keyword"), ("brand", "keyword"), ("colour", "keyword")];
        server.Load(Properties([.. types, ("price", Cents), .. Texts]), documents, shards: 2);
        using var backend = server.Backend();
        using var embedded = new EmbeddedBackend(shop.Table, _ => shop.Items);
        foreach (var answer in shop.Answers().Concat(shop.Answers(""", "countBy": "product" """)))
        {
            Assert.Equal((answer.Text, answer.Count), (answer.Text, Ids(Search(answer), id => id).Length));
            await CheckAsync(answer, embedded, backend);
        }
    }

    [Theory]
    [MemberData(nameof(Boutique.Seeds), MemberType = typeof(Boutique))]
    public async Task Nested_variants_are_matched_ranked_and_sorted_one_at_a_time(int seed)
    {
        var shop = new Boutique(seed);
        CatalogItem[] items = [.. shop.Items.Select(item => item with { Product = item.Product ?? item.Id })];
        var attributes = Boutique.Definition.Attributes
            .Select(one => one.Name == "brand" ? one : one with { Field = $"variants.{one.Name}" });
        var table = Boutique.Build(
            Boutique.Definition with { VariantsPath = "variants", IsNested = true, Attributes = [.. attributes] },
            items);

        var variants = new JsonObject
        {
            ["type"] = "nested",
            ["properties"] = Properties([("colour", "keyword"), ("price", Cents)]),
        };
        server.Load(
            Properties([("id", "keyword"), ("brand", "keyword"), .. Texts, ("variants", $"{variants}")]),
            Boutique.Documents(items).GroupBy(variant => items[variant.Id].Product!).Select(Nested));
        using var backend = server.Backend();
        using var embedded = new EmbeddedBackend(table, _ => items);
        foreach (var answer in shop.Answers(""", "countBy": "product" """, table))
        {
            if (answer.In("opensearch").Warnings.Count == 0)
            {
                await CheckAsync(answer, embedded, backend);
            }

            Assert.InRange(
                (await backend.SearchAsync(answer, Everything, default)).Total, answer.Count!.Value, items.Length);
        }

        var sorted =
            Boutique.Ask(table, """{ "query": { "colour": "Red" }, "countBy": "product", "sort": ["price"] }""");
        Assert.Equal(await PricesAsync(embedded), await PricesAsync(backend));

        async Task<string[]> PricesAsync(IBackend index) =>
            [.. (await index.SearchAsync(sorted, Everything, default)).Hits.Select(hit => $"{hit.Item["price"]}")];

        static JsonObject Nested(IGrouping<string, Document> product)
        {
            var json = product.First().With("id", product.Key).ToJson("id", "brand", "title", "about");
            json["variants"] = Json.Array(product.Select(variant => variant.ToJson("colour", "price")));
            return json;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_largest_requests_are_taken_unless_we_refuse_them(int seed)
    {
        var warehouse = new Warehouse(seed);
        var attributes = warehouse.Definition.Attributes
            .Select(one => (one.Name, one.EffectiveFieldType == FieldType.Text ? "keyword" : "double"));
        var texts = warehouse.Definition.Words.Select(one => one.Column)
            .Concat(warehouse.Definition.Ignored.Select(one => one.Column))
            .Select(name => (name, "text"));
        server.Load(
            Properties([("id", "keyword"), .. attributes, .. texts]), warehouse.Documents.Select(one => one.ToJson()));
        using var backend = server.Backend();
        Answer[] answers = [.. warehouse.Answers(), .. warehouse.AnswersWithWords()];
        var taken = 0;
        foreach (var answer in answers)
        {
            try
            {
                Assert.Equal(answer.Count, (int)(await backend.SearchAsync(answer, new(0, 10), default)).Total);
                taken++;
            }
            catch (RequestException refusal)
            {
                Assert.Contains("the engine takes 1024", refusal.Message);
            }
        }

        Assert.InRange(taken, answers.Length / 2, answers.Length);
    }

    private static bool AreClose(double left, double right) => Math.Abs(left - right) < 1e-6;

    private static string IdOf(Hit hit) => $"{hit.Item["id"]}";

    private static int[] Ids(JsonNode reply) => Ids(reply, id => int.Parse(id, provider: null));

    private static T[] Ids<T>(JsonNode reply, Func<string, T> read) =>
        [.. reply["hits"]!["hits"]!.AsArray().Select(hit => read((string)hit!["_id"]!))];

    /// <summary>The same hits, each as far away, with as many variants.</summary>
    private static async Task CheckAsync(Answer answer, EmbeddedBackend embedded, IBackend cluster)
    {
        var expected = await embedded.SearchAsync(answer, Everything, default);
        var found = await cluster.SearchAsync(answer, Everything, default);
        Assert.Equal((answer.Text, answer.Count), (answer.Text, (int)found.Total));
        Assert.Equal(expected.Hits.Select(Summary).Order(), found.Hits.Select(Summary).Order());

        string Summary(Hit hit) => $"{hit.Product ?? IdOf(hit)} {hit.Variants} {hit.Distance:F4} for {answer.Text}";
    }

    /// <summary>Puts the dialect's parts together as the manual does.</summary>
    private JsonNode Search(Answer answer)
    {
        var translation = answer.In("opensearch");
        var body = translation.Grouping ?? new JsonObject();
        body["size"] = Everything.Size;
        body["query"] = Json.Object("bool", new JsonObject
        {
            ["filter"] = translation.Filter,
            ["must"] = translation.Match ?? new JsonArray(),
            ["should"] = translation.Ranking ?? new JsonArray(),
        });
        return server.Search(body);
    }

    private Resort Load(Resort resort, string dateType)
    {
        string[] labels = ["id", "house", "kind", "extras", "size"];
        (string, string)[] others = [("spot", "geo_point"), ("day", dateType), ("posted", dateType), ("price", Cents)];
        var documents = resort.Documents().Zip(resort.Items, (document, item) =>
            document.With("id", item.Id!).With("house", item.Product!));
        server.Load(
            Properties([.. labels.Select(name => (name, "keyword")), .. others]),
            documents.Select(one => (dateType is "date" or "date_nanos" ? WithInstants(one) : one).ToJson()));
        return resort;

        static Document WithInstants(Document document) =>
            Enumerable.Aggregate(["day", "posted"], document, (one, name) =>
                one.With(name, [.. one.Fields[name].Select(time => new Scalar(DateField.Instant(time.Number)))]));
    }
}
