using System.Text.Json.Nodes;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Servers;

/// <summary>The generated shops, on a real Meilisearch.</summary>
public sealed class MeilisearchTests(MeilisearchServer server) : IClassFixture<MeilisearchServer>
{
    [Theory]
    [MemberData(nameof(Shop.Seeds), MemberType = typeof(Shop))]
    public void Awkward_names_and_values_find_the_counted_items_in_order(int seed)
    {
        var shop = new Shop(seed);
        server.Load(shop.Documents.Select(document => document.ToJson()));
        foreach (var answer in shop.Answers())
        {
            var translation = answer.In("meilisearch");
            var found = server.Search(translation);
            shop.CheckRanking(answer, found, translation, ranks: _ => translation.Ranking is not null);
        }
    }

    [Theory]
    [MemberData(nameof(Resort.Seeds), MemberType = typeof(Resort))]
    public void Dates_places_and_trees_find_the_counted_items_also_on_the_edge(int seed)
    {
        var resort = new Resort(seed, FieldType.Milliseconds);
        server.Load(resort.Documents().Select(WithGeo));
        foreach (var answer in resort.Answers(leftOut: one => one.Contains("near") && one.Contains("orMissing")))
        {
            var translation = answer.In("meilisearch");
            var found = server.Search(translation);
            Assert.Equal(($"{translation}", answer.Count), ($"{translation}", found.Length));
            resort.CheckOrder(answer, translation.Ranking is null ? [] : found);
        }
    }

    [Fact]
    public void The_largest_requests_are_taken()
    {
        var warehouse = new Warehouse(1);
        server.Load(warehouse.Documents.Select(document => document.ToJson()));
        Assert.All(warehouse.Answers(), one => Assert.Equal(one.Count, server.Search(one.In("meilisearch")).Length));
    }

    [Theory]
    [InlineData("wool hat", "Wool hat|A hat of WOOL|Wool socks|Wool hatband", 2)]
    [InlineData("cafe", "CAFÉ table|cafe chair|decafe|Cafeteria", 2)]
    [InlineData("oda hat", "Hat|Cap", 1)]
    public void Words_that_need_no_stem_find_the_counted_items(string words, string titles, int count)
    {
        var items = Boutique.Titled(titles);
        server.Load(Boutique.Documents(items).Select(document => document.ToJson()));
        var answer = Boutique.Ask(Boutique.Build(Boutique.Definition, items), $$"""{ "words": "{{words}}", "k": 1 }""");
        Assert.Equal((count, count), (answer.Count, server.Search(answer.In("meilisearch")).Length));
    }

    private static JsonObject WithGeo(Document document)
    {
        var json = document.ToJson();
        if (json.Remove("spot", out var spot) && CoordinateText.Point($"{spot}") is var (lat, lon))
        {
            json["_geo"] = new JsonObject { ["lat"] = lat, ["lng"] = lon };
        }

        return json;
    }
}
