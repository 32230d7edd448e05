namespace RewriteService.Tests.Search;

/// <summary>A shopper's text, from the catalog file to the hits.</summary>
public sealed class TextSearchTests
{
    [Theory]
    [InlineData("rare-value-becomes-filter", "whistling kettle", "kettle", 12)]
    [InlineData("rare-value-becomes-filter", "enamel kettle", "kettle", 12)]
    [InlineData("negation-lost-or-reversed", "yurt without butane heater", "yurt", 12)]
    [InlineData("model-number-becomes-measure", "zentro 14 cover", "Cover", 12)]
    [InlineData("correct-word-mended", "grafting knife", "Grafting knife", 12)]
    [InlineData("correct-word-mended", "handless cupboard", "Handless cupboard", 10)]
    [InlineData("side-attribute-takes-the-noun", "pencil pouch", "pencil pouch", 40)]
    public async Task Chance_words_do_not_become_filters(string shop, string text, string title, int count)
    {
        var found = await Found.ForTextAsync($"{shop}/catalog.jsonl", text);

        Assert.Equal(("unchanged", count), (found.Status, found.Hits.Length));
        Assert.All(found.Each("title"), one => Assert.Contains(title, one));
    }

    [Fact]
    public async Task Two_values_of_one_list_must_both_hold()
    {
        var found = await Found.ForTextAsync("or-instead-of-and/catalog.jsonl", "girls raincoats");

        Assert.Equal(4, found.OriginalCount);
        Assert.All(found.Each("title")[..4], title => Assert.StartsWith("Girls raincoat", title));
    }

    [Fact]
    public async Task A_word_that_became_a_condition_still_ranks()
    {
        var found = await Found.ForTextAsync("matched-words-do-not-rank/catalog.jsonl", "hammock");

        Assert.All(found.Each("title")[..4], title => Assert.StartsWith("Rope hammock", title));
    }

    [Fact]
    public async Task The_brand_is_given_up_before_the_thing()
    {
        var found = await Found.ForTextAsync("count-ignores-keywords/catalog.jsonl", "norvik toaster");

        Assert.Equal(("relaxed", 0, 12), (found.Status, found.OriginalCount, found.Hits.Length));
        Assert.All(found.Each("title"), title => Assert.StartsWith("Altamo two-slot toaster", title));
    }

    [Fact]
    public async Task Text_that_nothing_has_finds_nothing()
    {
        var found = await Found.ForTextAsync("count-ignores-keywords/catalog.jsonl", "blorptang");

        Assert.Equal(("short", "words", 0), (found.Status, $"{found.Rewrite["reason"]}", found.Count));
    }

    [Theory]
    [InlineData("""{"words": "canvas blorptang yurt"}""", """["canvas","yurt"]""", """["blorptang"]""", "[]")]
    [InlineData("""{"text": "yurt without butane"}""", """["yurt"]""", "[]", """["butane"]""")]
    public async Task The_answer_says_what_became_of_each_word(
        string request, string all, string dropped, string without)
    {
        var found = await Found.ForAsync("negation-lost-or-reversed/catalog.jsonl", request);

        Assert.Equal(
            $$"""{"all":{{all}},"any":[],"dropped":{{dropped}},"without":{{without}}}""",
            found.Rewrite["words"]!.ToJsonString());
    }

    [Theory]
    [InlineData("list-price/old-price.csv", "lamp under $50", "A1 A2")]
    [InlineData("tags-or/items.json", "red dress", "1")]
    [InlineData("km-header/cars.csv", "under 50000 km", "1 3")]
    [InlineData("kr/feed.csv", "under 500 kr", "1 3")]
    public async Task Text_binds_to_the_attribute_that_a_shopper_means(string catalog, string text, string ids)
    {
        var found = await Found.ForAsync(catalog, $$"""{"text": "{{text}}", "k": 1, "size": 10}""");

        Assert.Equal(("unchanged", ids), (found.Status, string.Join(' ', found.Each("id").Order())));
    }

    [Fact]
    public async Task A_value_in_full_width_letters_is_the_same_value()
    {
        var found = await Found.ForAsync("fullwidth-request/items.csv", """{"query": {"color": "Ｒｅｄ"}, "k": 2}""");

        Assert.Equal(("unchanged", "A1 A3"), (found.Status, string.Join(' ', found.Each("id"))));
    }
}
