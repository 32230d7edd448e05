using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Files;

public class UnpackingTests
{
    [Fact]
    public void Pairs_are_known_under_longer_names()
    {
        var built = Built.Case("heureka-param/heureka.xml");
        Assert.Equal(["PRICE_VAT", "Barva", "Objem"], built.Attributes);
        Assert.Equal(["50", "100", "100", "30"], built.Values("Objem"));
    }

    [Fact]
    public void A_column_that_the_settings_list_outlasts_its_unpacking()
    {
        Assert.Equal("Barva+Objem", Built.Case("heureka-param/heureka.xml", "'attributes': { 'PARAM.PARAM_NAME': {} }")
            .Items[0]);
        Assert.Contains(
            "Lamps", Built.Case("json-in-csv-cell/items.csv", "'attributes': { 'category_tree': {} }").Items[0]);
    }

    [Fact]
    public void JSON_in_a_field_is_unpacked_as_in_a_file() => Assert.Equal(
        "Home+Lamps; Grey; Wood", Built.Case("json-in-csv-cell/items.csv")
            .Rows("category_tree.name", "Color", "Material")[0]);

    [Theory]
    [InlineData("{'fit': 'Slim', 'sale': True}")]
    [InlineData("{\"fit\"=>\"Slim\"}")]
    public void So_is_what_Python_and_Ruby_print_and_a_broken_field_is_named(string packed)
    {
        var built = Built.Column("specs", [packed, "{\"fit\":\"Wide\"}", "{\"fit\":", "N/A"]);
        Assert.Equal(["Slim", "Wide", "", ""], built.Values("specs.fit"));
        built.WarnsOnce("line 4, column 'specs'", "is not JSON");
    }

    [Fact]
    public void A_plain_column_wins_over_a_pair_of_its_name() =>
        Assert.Equal(["Acme"], Built.Column("specs", ["""[{"name":"Brand","value":"Other"}]"""]).Values("brand"));

    [Fact]
    public void Keys_without_end_are_cut_off_with_a_warning()
    {
        var built = Built.Column("specs", Enumerable.Range(0, 2100).Select(n => $$"""{"k{{n}}":1}"""));
        Assert.Equal(2100, built.Table.Items);
        built.WarnsOnce("too many keys", "'specs.k1998'");
    }

    [Fact]
    public void A_feeds_categories_give_their_names() =>
        Assert.Equal(
            ["11; Чай", "12; Кофе"], Built.Case("yml-categories/feed.xml").Rows("categoryId", "category").Distinct());

    [Theory]
    [InlineData("""
        <shop><category id="1" parentId="2">Garden</category><category id="2" parentId="1">Tools</category>
        <offer><categoryId>2</categoryId><price>5</price></offer></shop>
        """, "'items': 'offer'")]
    [InlineData("""
        {"products":[{"category_id":2,"price":5,"brand":"A name that is long enough to make this the largest array"}],
         "categories":[{"id":1,"name":"Garden","children":[{"id":2,"name":"Tools"}]}]}
        """, null)]
    [InlineData("""
        <shop><category><id>1</id><name>Garden</name><category><id>2</id><name>Tools</name>
        <offer><categoryId>2</categoryId><price>5</price></offer></category></category></shop>
        """, "'items': 'offer'")]
    public void A_category_is_named_by_its_path(string content, string? settings)
    {
        var built = Built.From(content, settings);
        Assert.Equal(["Garden > Tools"], built.Values("category"));
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void Items_inside_their_categories_are_all_read() => Assert.Equal(
        ["5", "6", "7"],
        Built.From(
            """
            <shop><category id="1"><offer><price>5</price></offer><offer><price>6</price></offer></category>
            <category id="2"><offers><offer><price>7</price></offer></offers></category></shop>
            """,
            "'items': 'offer'").Values("price"));

    [Fact]
    public void Arrays_of_like_items_under_their_keys_are_all_read()
    {
        var built = Built.Case("json-groups/offers.json");
        Assert.Equal((7, "DX400; 900"), (built.Table.Items, built.Rows("_group", "price")[^1]));
        built.WarnsOnce("'*'", "\"items\"");
        Assert.Equal(3, Built.Case("json-groups/offers.json", "'items': 'CX300'").Table.Items);
    }

    [Fact]
    public void Groups_are_alike_though_an_item_lacks_a_key_or_a_group_is_empty() => Assert.Equal(
        3, Built.From("""{"data":{"a":[{"x":2},{"x":3,"y":4}],"b":[],"c":[{"x":5,"y":6}]}}""").Table.Items);

    [Fact]
    public void JSON_that_holds_columns_or_bare_rows_is_named()
    {
        var rows = string.Join(',', Enumerable.Range(0, 40).Select(n => $"[\"Acme\",{n}]"));

        Built.From("""{"brand":{"0":"A","1":"B","2":"C"},"fit":{"0":"S","1":"M","2":"L"}}""").WarnsOnce("2 items");
        Built.From($$"""{"columns":["brand","price"],"data":[{{rows}}]}""").WarnsOnce("only 1 item", "orient");
    }

    [Fact]
    public void A_master_variant_is_one_of_the_variants() => Assert.Equal(
        ["S", "M", "L"],
        Built.From("""
            [{"id":"a","masterVariant":{"sku":"a1","size":"S"},"variants":[{"sku":"a2","size":"M"}]},
             {"id":"b","masterVariant":{"sku":"b1","size":"L"},"variants":[]}]
            """).Values("variants.size"));

    [Fact]
    public void An_array_of_one_that_is_not_read_is_named() =>
        Built.From("""{"gifts":[{"x":1}],"items":[{"brand":"Acme"},{"brand":"Brim"}]}""").WarnsOnce("not from 'gifts'");
}
