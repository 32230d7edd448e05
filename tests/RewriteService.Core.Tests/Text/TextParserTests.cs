using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Text.Lexicons;

namespace RewriteService.Core.Tests.Text;

public sealed class TextParserTests
{
    [Theory]
    [InlineData("sony notebook", "laptops")]
    [InlineData("laptop for television", "laptops")]
    [InlineData("50 inch samsung led tv", "tv")]
    [InlineData("50 inch samsung led", "televisions")]
    [InlineData("samsung crt", "tv")]
    [InlineData("dell 16gb", "laptops")]
    [InlineData("14 inch", "laptops")]
    [InlineData("burtno", "gear")]
    [InlineData("nothing known", "televisions")]
    [InlineData("", "televisions")]
    public void Picks_a_table_by_name_then_by_evidence_then_by_size(string text, string table) =>
        Assert.Equal(
            table,
            Shops.Resolve(text, Shops.Laptops, Shops.Outfitter, Shops.Register, Examples.Televisions()).Table.Name);

    [Fact]
    public void Of_two_tables_with_one_name_the_larger_wins_a_tie()
    {
        var shop = Examples.Build(
            new TableDefinition { Name = "shop", Names = ["tv"], Attributes = [Examples.Category("brand")] },
            [.. Enumerable.Repeat("Samsung", 11)]);

        Assert.Equal("shop", Shops.Resolve("samsung tvs", Examples.Televisions(), shop).Table.Name);
    }

    [Fact]
    public void Finds_the_smallest_of_many_tables_by_its_values()
    {
        Table[] tables =
        [
            .. Enumerable.Range(1, 30).Select(size => Examples.Build(
                new TableDefinition { Name = $"t{size}", Attributes = [Examples.Category("brand")] },
                [.. Enumerable.Repeat(size == 1 ? "Rare" : "Usual", size)])),
        ];

        Assert.Equal("t1", Shops.Resolve("rare", tables).Table.Name);
    }

    [Fact]
    public void Says_which_words_became_which_condition()
    {
        var query = Shops.Resolve("Dell or hp, 15.6\" c++ wi-fi, under $900 razer", Shops.Laptops);

        Assert.Equal(
            [("Dell or hp razer", "brand"), ("15.6\"", "Screen Size"), ("under $900", "price")],
            query.TextMatches!.Select(match => (match.Words, match.Attribute)));
        Assert.Equal(["c++", "wi-fi"], query.Keywords);
    }

    [Fact]
    public void The_query_wins_over_the_text()
    {
        var request = new RewriteRequest { Text = "sony oled", Query = [new("brand", Condition.Is("LG"))] };

        var terms = new TableSet([Shops.Register]).Resolve(request).Terms;

        Assert.Equal(["LG", "OLED"], terms.Select(term => term.Values[0].ToString()));
    }

    [Fact]
    public void A_word_that_most_values_have_is_a_keyword()
    {
        var names = Enumerable.Range(0, PhraseIndex.MostValues + 1).Select(i => $"Widget W{i}");
        var table = Examples.Build([Examples.Category("name")], [.. names]);

        Assert.Equal("~ widget", table.Read("widget"));
        Assert.Equal("name=Widget W7", table.Read("widget w7"));
    }

    [Fact]
    public void A_table_keeps_its_lexicon_over_a_reload() =>
        Assert.Same(Lexicon.Of(Shops.Laptops), Lexicon.Of(Shops.Laptops));
}
