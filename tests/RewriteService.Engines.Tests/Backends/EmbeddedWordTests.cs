using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Backends;

public sealed class EmbeddedWordTests
{
    private static readonly Page Everything = new(0, 1000);

    public static TheoryData<int> Seeds => Boutique.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_hits_are_the_counted_items_by_distance_and_then_by_relevance(int seed)
    {
        var shop = new Boutique(seed);
        var index = ItemWords.IndexOf(Boutique.Definition, shop.Items);
        using var backend = new EmbeddedBackend(shop.Table, _ => shop.Items);
        foreach (var answer in shop.Answers())
        {
            var result = await backend.SearchAsync(answer, Everything, default);
            Assert.Equal(answer.Count, (int)result.Total);

            var words = answer.Query.ScorerIn(index)!;
            var ranks = result.Hits.Select(hit => Array.FindIndex(shop.Items, item => item.Id == IdOf(hit)))
                .Select(item => (
                    Distance: Math.Round(OfTerms(answer, shop.Items[item]) + words.Distance(item), 10),
                    Irrelevance: answer.Terms.Any(term => term.Delta >= 1) ? 0 : -words.Relevance(item)))
                .ToList();
            Assert.Equal(ranks.Order(), ranks);
            Assert.Equal(ranks.Select(rank => rank.Distance), result.Hits.Select(hit => hit.Distance));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task By_product_a_hit_is_the_first_of_its_matching_variants(int seed)
    {
        var shop = new Boutique(seed);
        using var backend = new EmbeddedBackend(shop.Table, _ => shop.Items);
        foreach (var answer in shop.Answers(""", "countBy": "product" """))
        {
            var byItem =
                answer with { Query = answer.Query.With(answer.Query.Options with { CountBy = CountBy.Item }) };
            var expected = (await backend.SearchAsync(byItem, Everything, default)).Hits
                .GroupBy(hit => shop.Items.First(item => item.Id == IdOf(hit)).Product ?? IdOf(hit))
                .Select(variants => (IdOf(variants.First()), (string?)variants.Key, (int?)variants.Count()));

            var first = await backend.SearchAsync(answer, new(0, 3), default);
            var rest = await backend.SearchAsync(answer, new(3, 100), default);
            Assert.Equal(answer.Count, (int)first.Total);
            Assert.Equal(expected, first.Hits.Concat(rest.Hits).Select(hit => (IdOf(hit), hit.Product, hit.Variants)));
        }
    }

    [Theory]
    [InlineData(""" "words": "shirt" """, "b a")]
    [InlineData(""" "words": "shirt", "keywords": "linen" """, "a b")]
    [InlineData(""" "text": "shirt", "algorithm": "greedy" """, "b a c")]
    public async Task Keywords_and_the_papers_algorithms_only_rank(string fields, string expected)
    {
        CatalogItem[] items = [Titled("c", "Wool hat"), Titled("a", "Long linen summer shirt"), Titled("b", "Shirt")];
        var table = Boutique.Build(Boutique.Definition, items);
        using var backend = new EmbeddedBackend(table, _ => items);
        var answer = Boutique.Ask(table, $$"""{ "query": { "price": 10 }, "k": 1, {{fields}} }""");
        var result = await backend.SearchAsync(answer, Everything, default);
        Assert.Equal(expected, string.Join(' ', result.Hits.Select(IdOf)));

        static CatalogItem Titled(string id, string title) => new(id, [["Oda"], ["Red"], [10]], [new("title", title)]);
    }

    private static string IdOf(Hit hit) => $"{hit.Item["id"]}";

    private static double OfTerms(Answer answer, CatalogItem item) =>
        answer.Query.Terms.Sum(term => term.Share * term.DistanceOf(item.Values[term.Attribute.Index]));
}
