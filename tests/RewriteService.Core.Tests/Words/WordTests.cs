using System.Text;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Words;

public sealed class WordTests
{
    private static readonly Table Kitchen = Titled(
        null,
        "Norvik hand blender,Norvik,30",
        "Norvik jug blender,Norvik,60",
        "Altamo toaster,Altamo,25",
        "Altamo long toaster,Altamo,45",
        "Pellin crème brûlée torch,Pellin,20",
        "Pellin PS5 headset,Pellin,80",
        "Pellin cordless kettle,Pellin,35",
        "Pellin kettle with cord,Pellin,15");

    [Theory]
    [InlineData("'words': 'toasters'", "toasters", 2)]
    [InlineData("'words': ['CREME', 'brulee']", "CREME brulee", 1)]
    [InlineData("'text': 'norvik toaster', 'k': 2", "(Norvik or Altamo) toaster", 2)]
    [InlineData("'text': 'shiny toaster under $30'", "price up to 30, toaster (ignoring shiny)", 1)]
    [InlineData("'text': 'tooaster'", "toaster", 2)]
    [InlineData("'text': 'ps5 head set'", "ps5 headset", 1)]
    [InlineData("'text': 'altamo blorptang'", "Altamo (ignoring blorptang)", 2)]
    [InlineData("'text': 'kettle without cord'", "kettle without cord", 2)]
    [InlineData("'text': 'kettle free shipping'", "kettle (ignoring free, shipping)", 2)]
    [InlineData("'words': 'torch headset', 'k': 2", "(torch or headset)", 2)]
    [InlineData("'text': 'blorptang', 'algorithm': 'dp'", "anything", 8)]
    public void Words_count_and_relax_with_the_conditions(string request, string text, int count)
    {
        var answer = Ask(Kitchen, request);

        Assert.Equal((text, count), (answer.Text, answer.Count));
    }

    [Fact]
    public void A_category_that_names_the_thing_is_given_up_after_its_qualities()
    {
        var definition = new TableDefinition
        {
            Name = "t",
            Words = [new("title")],
            Attributes = [Category("category")],
        };
        (string Title, string Category)[] rows = [("linen", "Shirts"), ("flannel", "Shirts"), ("linen", "Towels")];
        var items = rows.Select(row => Item(definition, row.Category) with { OtherFields = [new("title", row.Title)] });
        var table = RandomCatalog.Build(definition, items, [Pair("category", "Shirts", "Towels", 0.1)]);

        Assert.Equal("Shirts (ignoring linen)", Ask(table, "'text': 'linen shirt', 'k': 2").Text);
    }

    [Fact]
    public void Full_width_letters_are_read_as_plain_ones() =>
        Assert.Equal("Red", Ask(Build([Category("color")], "Red", "Blue"), "'text': 'Ｒｅｄ'").Text);

    [Fact]
    public void Text_that_nothing_matches_is_short()
    {
        var answer = Ask(Kitchen, "'text': 'blorptang', 'k': 10");

        Assert.Equal((RewriteStatus.FallsShort, ShortReason.Words, 0), (answer.Status, answer.Reason, answer.Count));
    }

    [Fact]
    public void An_item_that_says_it_lacks_a_thing_is_nearer_than_one_that_has_it()
    {
        var table = Titled(
            null,
            "cordless kettle,A,1", "kettle; no cord,A,2", "cord-free kettle,A,3", "kettle,A,4", "cord kettle,A,5");
        var query = Ask(table, "'words': 'kettle without cord'").Query;
        var scorer = query.ScorerIn(table.Words!)!;

        var distances = Enumerable.Range(0, 5).Select(item => scorer.Distance(item) / scorer.ShareOf(1));

        Assert.Equal([0, 0, 0, 0.5, 1], distances);
    }

    [Theory]
    [InlineData("de", "Grüne Häuser für Vögel", "grune haus")]
    [InlineData("french", "Chaussures de randonnée", "chaussure randonnee")]
    [InlineData("ru", "Зелёные чайники", "зеленый чайник")]
    [InlineData("none", "電気ケトル 白", "ケトル")]
    [InlineData("none", "電気ケトル白", "白")]
    [InlineData(null, "Men's 1,000 ml flask", "mens 1000ml")]
    public void Other_languages_and_scripts_are_found(string? language, string title, string words)
    {
        var table = Titled(language, $"{title.Replace(',', '|')},A,1", "something else,B,2");

        Assert.Equal(1, Ask(table, $"'words': '{words}'").OriginalCount);
    }

    [Theory]
    [InlineData("oats without peanut", "oats not (peanut or roasted peanut)")]
    [InlineData("peanut free oats", "not (peanut or roasted peanut) oats")]
    [InlineData("oats without honey and cocoa", "oats not (honey or cocoa)")]
    [InlineData("oats honey", "oats honey")]
    public void A_negated_value_is_an_exclusion_and_two_of_a_list_are_both_wanted(string text, string understood)
    {
        var table = Build(
            [Category("ingredients")],
            "oats|peanut", "oats|honey", "oats|roasted peanut", "oats|cocoa|no peanut", "oats");

        Assert.Equal(understood, Ask(table, $"'text': '{text}'").Text);
    }

    [Fact]
    public void What_was_ruled_out_is_never_offered()
    {
        var table = Build([Category("color"), Category("wireless")], "Red,no", "Blue,yes", "Blue,yes", "Green,yes");

        Assert.Equal(2, Ask(table, "'text': 'red not blue', 'k': 4").Count);
        Assert.Equal(1, Ask(table, "'text': 'not wireless', 'k': 4").Count);
    }

    [Theory]
    [InlineData("old_price")]
    [InlineData("initial_price")]
    [InlineData("shipping_cost")]
    public void A_budget_is_on_the_price_that_is_paid(string other)
    {
        var table = Build([Number(other), Number("price")], "70,40", "45,30", "90,80");

        Assert.Equal("price up to 50", Ask(table, "'text': 'under $50'").Text);
    }

    [Theory]
    [InlineData(",40", "regular price up to 50")]
    [InlineData("35,40", "sale price up to 50")]
    public void A_budget_is_on_the_sale_price_only_if_nearly_all_items_have_one(string row, string understood)
    {
        var table = Build([Number("sale_price"), Number("regular_price")], "30,45", row, row, "80,90");

        Assert.Equal(understood, Ask(table, "'text': 'under $50'").Text);
    }

    [Theory]
    [InlineData("shirt in stock", "shirt", "in stock")]
    [InlineData("shirt size s or m", "shirt", "S M")]
    public void A_value_is_not_lost_to_others_that_share_its_words(string text, string title, string values)
    {
        var table = Listed(
            null,
            [Category("brand"), Category("size"), Category("availability")],
            ("shirt", "K&M,S,in stock"), ("shirt", "Acme,M,out of stock"), ("shirt", "K&M,L,out of stock"));

        var answer = Ask(table, $"'text': '{text}'");

        Assert.Equal(values, string.Join(' ', Assert.Single(answer.Query.TextMatches!).Condition.Values!));
        Assert.EndsWith(title, answer.Text);
    }

    [Theory]
    [InlineData(null, "oats without any peanuts", "peanuts")]
    [InlineData(null, "oats free from peanuts", "peanuts")]
    [InlineData(null, "oats free of peanuts and milk", "peanuts milk")]
    [InlineData(null, "oats that do not contain peanuts", "peanuts")]
    [InlineData(null, "oats which don’t have any milk", "milk")]
    [InlineData(null, "oats w/o milk", "milk")]
    [InlineData(null, "oats with no added milk", "milk")]
    [InlineData(null, "oats without traces of peanuts", "peanuts")]
    [InlineData(null, "oats, allergic to peanuts", "peanuts")]
    [InlineData(null, "oats -peanuts -milk", "peanuts milk")]
    [InlineData(null, "oats without peanuts & milk", "peanuts milk")]
    [InlineData(null, "oats without peanuts/milk", "peanuts milk")]
    [InlineData(null, "gluten, peanuts and milk free oats", "gluten peanuts milk")]
    [InlineData(null, "gluten free from Norvik", "gluten")]
    [InlineData("de", "oats ohne peanuts und milk", "peanuts milk")]
    [InlineData("de", "oats without peanuts", "peanuts")]
    [InlineData("fr", "oats sans gluten ni milk", "gluten milk")]
    [InlineData(null, "oats - peanuts", "")]
    [InlineData(null, "oats free of charge, milk", "")]
    public void Each_way_to_say_no_rules_the_values_out(string? language, string text, string ruledOut)
    {
        string[] allergens = ["gluten", "peanuts", "milk"];
        var table = Listed(
            language,
            [Category("brand"), Category("category"), Category("allergens")],
            [("oats", "Norvik,Oats,"), .. allergens.Select(one => ("oats", $"Norvik,Oats,{one}"))]);

        var answer = Ask(table, $"'text': '{text}', 'k': 4");

        var excluded = answer.Query.TextMatches!.SelectMany(match => match.Condition.Exclude ?? []);
        Assert.Equal(ruledOut, string.Join(' ', excluded));
        Assert.Equal(4 - excluded.Count(), answer.Count);
    }

    [Theory]
    [InlineData("kettle free from lead")]
    [InlineData("kettle w/o lead")]
    [InlineData("kettle with no added lead")]
    public void A_title_denies_a_thing_in_the_words_that_a_query_would(string text)
    {
        var table = Titled(null, $"{text},A,1", "kettle,A,2", "lead kettle,A,3");
        var scorer = Ask(table, $"'words': '{text}'").Query.ScorerIn(table.Words!)!;

        Assert.Equal([0, 0.5, 1], Enumerable.Range(0, 3).Select(item => scorer.Distance(item) / scorer.ShareOf(1)));
    }

    [Fact]
    public void Words_that_cannot_count_are_refused_with_the_cause()
    {
        var many = string.Join(' ', Enumerable.Range(0, 65));

        Assert.Contains("has no words", Refusal(Televisions(), "'words': 'led'"));
        Assert.Contains("know nothing of words", Refusal(Kitchen, "'words': 'kettle', 'algorithm': 'greedy'"));
        Assert.Contains("at most 64 words", Refusal(Kitchen, $"'words': '{many}'"));
        Assert.Equal(2, Ask(Kitchen, $"'text': 'kettle {many.Replace(" ", "x ")}x'").Count);

        static string Refusal(Table table, string request) =>
            Assert.Throws<RequestException>(() => Ask(table, request)).Message;
    }

    private static Answer Ask(Table table, string fields)
    {
        Faults faults = new();
        var json = $"{{{fields}{(fields.Contains("'k'") ? "" : ", 'k': 1")}}}".Replace('\'', '"');
        var read = RequestReader.Read(Encoding.UTF8.GetBytes(json), faults);
        return Rewriter.Rewrite(new TableSet([table]).Resolve(read, faults));
    }

    /// <param name="rows">A title, in which a bar stands for a comma; a brand; and a price.</param>
    private static Table Titled(string? language, params string[] rows) => Listed(
        language,
        [Category("brand"), Number("price")],
        [.. rows.Select(row => row.Split(',', 2)).Select(parts => (parts[0].Replace('|', ','), parts[1]))]);

    private static Table Listed(
        string? language, AttributeDefinition[] attributes, params (string Title, string Values)[] rows)
    {
        var definition = new TableDefinition
        {
            Name = "t",
            Language = language,
            Words = [new("title")],
            Attributes = attributes,
        };
        var items = rows.Select(row => Item(definition, row.Values) with { OtherFields = [new("title", row.Title)] });
        return RandomCatalog.Build(definition, items, []);
    }
}
