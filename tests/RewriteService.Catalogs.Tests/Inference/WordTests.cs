using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Inference;

public class WordTests
{
    private const string Shop = """
        sku,Name,brand,Description,SEO Title,image,url,n
        A1,Kettle,Acme,"<p class=""lead"">Boils&nbsp;fast &amp; quietly</p><style>p{}</style>",Buy,a.jpg,/a/b,2
        A2,Steel pan,Brim,See https://x.test/pan for care,Get,b.jpg,https://x.test/b,3
        """;

    [Fact]
    public void Titles_and_prose_are_words_and_init_says_so()
    {
        var built = Built.From(Shop);
        Assert.Equal([new("Name"), new WordColumn("Description", IsProse: true)], built.Table.Definition.Words);
        Assert.Contains("""  "words": ["Name", "Description"],""", built.Source.ToTableJson());
        Assert.Equal(built.Table.Definition.Words, built.FromInit(Shop).Table.Definition.Words);
    }

    [Fact]
    public void A_column_with_the_name_of_prose_and_a_few_values_is_only_an_attribute()
    {
        var rows = Enumerable.Range(0, 200).Select(row => $"{row % 7},{(row % 2 == 0 ? "Small Wagon" : "Big Old Van")}");

        var table = Built.From(string.Join('\n', rows.Prepend("doors,body"))).Table;

        Assert.NotNull(table.FindAttribute("body"));
        Assert.Empty(table.Definition.Words);
    }

    [Fact]
    public void Markup_and_addresses_are_no_words_but_the_item_keeps_them()
    {
        var built = Built.From(Shop);
        var prose = built.Table.Definition.Words[1];
        var words = built.Read()
            .Select(item => item.TextOf(prose)!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal([["Boils", "fast", "&", "quietly"], ["See", "for", "care"]], words);
        Assert.StartsWith("<p class", built.Read()[0].OtherFields.Single(field => field.Key == "Description").Value);
    }

    [Theory]
    [InlineData("'words': false")]
    [InlineData("'attributes': { 'brand': {} }")]
    [InlineData("'joint': false")]
    [InlineData("'countColumn': 'n'")]
    public void Some_settings_leave_no_words(string settings)
    {
        var built = Built.From(Shop, settings);
        Assert.Empty(built.Table.Definition.Words);
        Assert.Empty(built.Warnings);
        Assert.Empty(built.FromInit(Shop).Table.Definition.Words);
    }

    [Fact]
    public void Words_that_cannot_be_used_are_named() =>
        Built.From(Shop, "'joint': false, 'words': ['Name']").WarnsOnce("\"words\"", "\"joint\": false");

    [Fact]
    public void An_object_gives_fields_and_says_what_is_prose()
    {
        var built = Built.From(
            Shop, "'language': 'German', 'words': { 'name': { 'field': 'name.de', 'prose': true }, 'brand': {} }");
        Assert.Equal([new("Name", "name.de", IsProse: true), new WordColumn("brand")], built.Table.Definition.Words);
        Assert.Equal("german", built.FromInit(Shop).Table.Definition.Language);
        Assert.Equal(built.Table.Definition.Words, built.FromInit(Shop).Table.Definition.Words);
    }

    [Theory]
    [InlineData("'words': ['Descripton']", "no column 'Descripton' for \"words\". Did you mean 'Description'?")]
    [InlineData("'words': true", "must list columns")]
    [InlineData("'words': { 'Name': { 'boost': 2 } }", "\"words.Name.boost\" is not a known key")]
    [InlineData("'language': 'germen'", "Did you mean 'german'?")]
    public void A_wrong_setting_is_named(string settings, string message) =>
        Assert.Contains(message, Built.Refusal(Shop, settings));

    [Fact]
    public void A_name_that_many_share_is_an_attribute_and_still_words()
    {
        var built = Built.Case("repeating-name/gigs.json");
        Assert.Equal(3, built["name"].Values.Count);
        Assert.Equal("name", Assert.Single(built.Table.Definition.Words).Column);
        Assert.Contains(new("name", "The Owls"), built.Read()[0].OtherFields);
    }

    [Fact]
    public void Titles_are_known_by_their_look_under_any_name()
    {
        var built =
            Built.Column("Tuote", Enumerable.Range(0, 30).Select(number => $"Punainen villainen takki K{number}"));
        Assert.Equal(new WordColumn("Tuote"), Assert.Single(built.Table.Definition.Words));
    }

    [Fact]
    public void A_catalog_with_no_such_column_has_no_words() =>
        Assert.Empty(Built.From("sku,body,price\nA1,Van,5\nA2,Coupe,6\n").Table.Definition.Words);

    [Fact]
    public void Each_table_of_a_split_catalog_has_its_own_words()
    {
        const string Content =
            "kind,title,description,brand\nhat,Sun hat,,Acme\nmug,Tea mug,Holds a pint of tea,Brim\n";
        var built = Built.From(Content, "'splitBy': 'kind'");
        Assert.Equal([1, 2], built.FromInit(Content).Tables.Select(table => table.Definition.Words.Count));
    }

    [Fact]
    public void Repeated_ids_are_said_and_stop_nothing() =>
        Built.From("sku,brand\nA1,Acme\nA1,Brim\n", "'id': 'sku'").WarnsOnce("repeated", "A1");
}
