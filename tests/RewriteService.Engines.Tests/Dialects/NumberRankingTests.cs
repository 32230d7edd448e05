using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Dialects.Readers;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects;

public sealed class NumberRankingTests
{
    [Theory]
    [InlineData("opensearch")]
    [InlineData("typesense")]
    public void An_item_that_was_repriced_ranks_among_its_neighbours(string dialect)
    {
        var table = Tiny.Number.With(70.5, 90.5, 150.5, 299.99, 309.99, 350.5, 380.5);
        var ranking = table.Ask("""{ "min": 100, "max": 300 }""", k: 7).In(dialect).Ranking!;
        var score = dialect == "typesense"
            ? new TypesenseReader($"{ranking}").Eval()
            : document => ElasticReader.Score(ranking, document) ?? 0;

        double[] prices = [150.5, 100, 300, 305, 309.99, 95, 340, 75];
        var scores = Array.ConvertAll(prices, price => score(Priced(price)));
        Assert.Equal([scores[0], scores[0], scores[4]], scores[1..4]);
        Assert.True(scores[0] > scores[4] && scores[4] > scores[5] && scores[5] > scores[6] && scores[6] > scores[7]);
    }

    [Fact]
    public void Bands_misplace_a_number_by_no_more_than_half_their_width()
    {
        var table = Tiny.Number.With([.. Enumerable.Range(10_000, 5001).Select(number => new Scalar(number))]);
        var ranking = table.Ask("10000", k: 5001).In("elasticsearch").Ranking!;

        const double HalfABand = 0.5 / 255 / 2;
        for (var price = 10_000; price <= 15_000; price += 37)
        {
            var nearness = 1 - (price - 10_000) / 10_000.0;
            Assert.Equal(nearness, ElasticReader.Score(ranking, Priced(price))!.Value, HalfABand + 1e-6);
        }
    }

    [Fact]
    public void Solr_says_which_value_of_a_field_to_take() => Assert.Equal(
        """sum(product(1,if(exists(field("x",min)),max(0,sub(1,max(0,div(sub(field("x",min),100),100)))),0))) desc""",
        (string?)Tiny.Number.With(120).Ask("""{ "max": 100 }""").In("solr").Ranking);

    [Fact]
    public void Algolia_ranks_no_number_and_says_so()
    {
        var translation = Tiny.Number.With(10, 11).Ask("10", k: 2).In("algolia");
        Assert.Null(translation.Ranking);
        Assert.Equal(
            "The ranking leaves out 'x', because algolia's optional filters ignore numbers.",
            Assert.Single(translation.Warnings));
    }

    [Fact]
    public void Algolia_ranks_numbers_that_the_index_holds_as_text()
    {
        var table = (Tiny.Number with { FieldType = FieldType.Text }).With(10, 11);
        Assert.Equal(
            ["x:10<score=10000>", "x:11<score=9000>"],
            table.Ask("10", k: 2).In("algolia").Ranking!["optionalFilters"]![0]!.AsArray().GetValues<string>());
    }

    private static Document Priced(double price) => new(0, new Dictionary<string, Scalar[]> { ["x"] = [price] });
}
