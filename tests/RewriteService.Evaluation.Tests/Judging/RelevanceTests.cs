using RewriteService.Core.Schema;
using RewriteService.Evaluation.Judging;
using RewriteService.Evaluation.Report;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Judging;

public class RelevanceTests
{
    private static readonly double SecondPlace = 1 / Math.Log2(3);

    private static readonly CatalogItem[] Items =
    [
        Wardrobe.Item("A1", "A", "Linen shirt", "blue", 40),
        Wardrobe.Item("A2", "A", "Linen shirt", "red", 44),
        Wardrobe.Item("B1", "B", "Heavy wool shirt", "blue", 48),
        Wardrobe.Item("C1", "C", "Wool coat", "red", 40),
    ];

    [Fact]
    public void A_gain_is_discounted_by_its_rank_and_counts_once_and_only_in_the_first_ten()
    {
        Dictionary<string, double> gains = new() { ["a"] = 3, ["b"] = 1 };
        var best = 3 + SecondPlace;

        Assert.Equal(1, Ndcg.Of(["a", "b"], gains), 12);
        Assert.Equal((1 + 3.0 / 2) / best, Ndcg.Of(["b", null, "a"], gains), 12);
        Assert.Equal(3 / best, Ndcg.Of(["a", "a", "a"], gains), 12);
        Assert.Equal(0, Ndcg.Of([.. Enumerable.Repeat("x", 10), "a"], gains));
    }

    [Fact]
    public void Keyword_search_prefers_rare_words_and_short_items_and_then_goes_by_id()
    {
        var search = new KeywordSearch(["Red dress shirts"]);
        search.Add("long", ["a shirt that is long"]);
        search.Add("b", ["shirt", "blue"]);
        search.Add("a", ["shirts", "green"]);
        search.Add("rare", ["RED hat"]);
        search.Add("none", ["dres code"]);

        Assert.Equal(["rare", "a", "b", "long"], search.Rank("Red dress shirts"));
    }

    [Fact]
    public void The_report_names_the_losses_and_what_could_not_be_scored()
    {
        var results = Judge(
            CountBy.Item,
            hits: ["B1", "C1"],
            new("<b>coat", "C1", 0),
            new("<b>coat", "C1", 1),
            new("shirt", "B1", 1),
            new("shirt", "gone", 0),
            new("hat", "A1", 0));

        var relevance = results.Relevance!;
        Assert.Equal((2, 1, 1), (relevance.Queries, relevance.Wins, relevance.Losses));
        Assert.Equal((SecondPlace + 1) / 2, relevance.Ndcg, 12);
        Assert.Equal((1 + 0.5) / 2, relevance.KeywordSearch, 12);
        Assert.Equal("<b>coat", Assert.Single(relevance.WorstQueries).Query);
        var page = new ReportPage(results).ToString();
        Assert.Contains("<td>&lt;b&gt;coat</td>", page);
        Assert.Contains("The catalog lacks 1 item of labels.csv", page);
        Assert.Contains("leave out 1 query for which", page);
    }

    [Theory]
    [InlineData("B")]
    [InlineData("B1")]
    public void By_product_a_label_may_name_the_product_or_a_variant_and_each_ranking_has_a_product_once(
        string labelled)
    {
        var relevance = Judge(CountBy.Product, hits: ["A2", "B1"], new Label("shirt", labelled, 1)).Relevance!;

        Assert.Equal(SecondPlace, relevance.Ndcg, 12);
        Assert.Equal(SecondPlace, relevance.KeywordSearch, 12);
    }

    private static EvaluationResults Judge(CountBy countBy, string[] hits, params Label[] labels)
    {
        var judgment = new Judgment(new Labels("labels.csv", labels), (_, _) => hits);
        return Wardrobe.Of(countBy, Items)
            .Evaluate(log: null, new EvaluationOptions { Sample = 2, Judgment = judgment });
    }
}
