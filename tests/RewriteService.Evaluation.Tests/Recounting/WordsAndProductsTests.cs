using System.Text.Json;
using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Recounting;

public class WordsAndProductsTests
{
    private static readonly string[] Words =
        ["linen", "wool", "shirt", "coat", "scarf", "warm", "slim", "denim", "silk"];
    private static readonly string[] Colors = ["blue", "red", "green"];

    private static readonly CatalogItem[] Shirts =
    [
        Wardrobe.Item("A1", "A", "Linen shirt", "blue", 40),
        Wardrobe.Item("A2", "A", "Linen shirt", "blue", 44),
        Wardrobe.Item("A3", "A", "Linen shirt", "red", 40),
        Wardrobe.Item("B1", "B", "Wool shirts", "blue", 48),
        Wardrobe.Item("B2", "B", "Wool shirts", "blue", 60),
        Wardrobe.Item("C1", null, "Wool coat PS5 羊毛衫", "red", 40),
        Wardrobe.Item("D1", null, "Silk scarf", "red", 80, story: "Goes with a coat"),
    ];

    [Fact]
    public void A_recount_equals_a_plain_pass_over_the_rows_and_the_services_own_figures()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var byProduct = seed % 2 == 0;
            var items = Enumerable.Range(0, 60).Select(i => Wardrobe.Item(
                $"I{i}", $"P{random.Next(25)}", Some(Words, 3), Some(Colors, 1), random.Next(36, 48), Some(Words, 2)));
            var shop = Wardrobe.Of(byProduct ? CountBy.Product : CountBy.Item, items);
            var request = new
            {
                words = Some(Words, random.Next(1, 6)),
                query = new { size = 40 },
                k = random.Next(1, 40),
            };
            var query = shop.Resolve(JsonSerializer.Serialize(request));

            var answer = Rewriter.Rewrite(query);
            using var recounter = new Recounter(shop.IndexRows(), query);
            var recount = recounter.Of(answer);

            var passing = shop.Items
                .Where(item => Passes(answer, item))
                .DistinctBy(item => byProduct ? item.Product : item.Id);
            Assert.Equal((seed, passing.Count()), (seed, recount.Items));
            Assert.Equal((seed, answer.Count, answer.OriginalCount), (seed, recount.Items, recounter.AsAsked));
            Assert.True(Math.Abs(answer.MeanDistance!.Value - recount.MeanDist(request.k)) < 1e-6, $"seed {seed}");

            string Some(string[] choices, int count) => string.Join(' ', random.GetItems(choices, count));
        }
    }

    [Theory]
    [InlineData("shirt", 5)]
    [InlineData("red wool", 1)]
    [InlineData("coats", 2)]
    [InlineData("ps5", 1)]
    [InlineData("毛", 1)]
    [InlineData("shirt without wool", 5)]
    [InlineData("blorptang", 0)]
    public void A_word_is_found_by_its_stems_in_titles_prose_and_labels(string words, int expected)
    {
        var shop = Wardrobe.Of(CountBy.Item, Shirts);
        using var recounter = new Recounter(shop.IndexRows(), shop.Resolve($$"""{"words": "{{words}}"}"""));
        Assert.Equal(expected, recounter.AsAsked);
    }

    [Fact]
    public void By_product_the_floor_takes_the_nearest_variant_of_each()
    {
        var results = Wardrobe.Of(CountBy.Product, Shirts)
            .Evaluate("""{"query": {"color": "blue", "size": 40}, "k": 3}""");

        // A1 at 0, B1 at (0 + 0.2) / 2, and C1, a product of its own, at (1 + 0) / 2.
        Assert.Equal(0.6 / 3, results.Floor.MeanDist, 12);
        Assert.Equal((1, 3), (results.Recommended.ReachedK, results.Recommended.MedianResults));
        Assert.Equal(0, results.Recount.Disagreements);
        Assert.StartsWith("Products: k, every count", new Verdict(results).Paragraphs[0].Text);
    }

    [Fact]
    public void A_logged_request_may_ask_for_products_itself()
    {
        var results = Wardrobe.Of(CountBy.Item, Shirts).Evaluate("""
            {"query": {"color": "blue"}, "k": 3, "countBy": "product"}
            {"query": {"color": "blue"}, "k": 3}
            """);

        Assert.Equal((1, 1), (results.Workload.FallShort, results.Workload.ByProduct));
        Assert.Equal(0, results.Recount.Disagreements);
    }

    [Fact]
    public void An_algorithm_that_reaches_k_by_ignoring_the_words_is_not_recommended()
    {
        var results = Wardrobe.Of(CountBy.Item, Shirts).Evaluate("""
            {"text": "blorptang", "k": 2}
            {"words": "linen coat", "k": 2}
            """);

        Assert.Equal(1, results[new Setting(Algorithm.Removal)].ReachedK);
        Assert.Equal(("tightest", 0.5), (results.Recommended.Algorithm, results.Recommended.ReachedK));
        Assert.Equal(0.5, results.Floor.ReachedK);
        Assert.Equal("blorptang", Assert.Single(results.Gaps.Words).Requested);
        Assert.Equal(0, results.Recount.Disagreements);
    }

    private static bool Passes(Answer answer, CatalogItem item)
    {
        var held = item.OtherFields.SelectMany(field => field.Value.Split(' ')).ToHashSet();
        var size = item.Values[1][0];
        var sizes = answer.Terms[0];
        return (sizes.Values?.Contains(size) ?? !(size.Number < sizes.Min || size.Number > sizes.Max))
            && answer.Words!.All.All(word => held.Contains(word.Text))
            && (answer.Words.Any.Count == 0 || answer.Words.Any.Any(word => held.Contains(word.Text)));
    }
}
