using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Files;

public class NestedVariantTests
{
    [Theory]
    [InlineData("same-variant", 4, "variants.color", "variants.size", "Blue; XL", "P3")]
    [InlineData("group-prices", 5, "prices.group", "prices.amount", "retail; 49", "G3")]
    [InlineData("part-fitment", 3, "fits.model", "fits.year", "Astro; 2018", "B2")]
    [InlineData("free-periods", 4, "free.from", "free.to", "2027-03-08; 2027-03-16", "C2")]
    public void Each_element_is_an_item_whose_fields_hold_together(
        string folder, int products, string first, string second, string values, string product)
    {
        var built = Built.Case($"{folder}/catalog.json");
        var table = built.Table.Definition;
        Assert.Equal(
            (products, first.Split('.')[0], "id"), (built.Table.Products, table.VariantsPath, table.ProductColumn));
        Assert.Equal((CountBy.Product, false), (table.CountBy, table.IsNested));
        Assert.Equal(product, Assert.Single(built.Read().Zip(built.Rows(first, second)), row => row.Second == values)
            .First.Product);
        Assert.Distinct(built.Read().Select(item => item.Id));
        Assert.Empty(built.Warnings);
    }

    [Fact]
    public void Shopifys_JSON_is_read_as_its_CSV_is()
    {
        var built = Built.Case("shopify-json/products.json");
        Assert.Equal(["Navy; S; 20", "Red; L; 60", "; S; 25"], built.Rows("Color", "Size", "variants.price")[..3]);
        Assert.Equal(["0.5", "0.226796185"], built.Values("variants.weight")[1..3]);
        Assert.Equal((8, 5, "100/1000"), (built.Table.Items, built.Table.Products, built.Read()[0].Id));
        Assert.Equal("Thing 4", built.Read()[^1].TextOf(built.Table.Definition.Words[0]));
        Assert.All(["variants.option1", "variants.taxable"], name => Assert.Contains(name, built.Attributes));
    }

    [Fact]
    public void A_variant_takes_what_it_lacks_and_a_product_with_none_is_one()
    {
        var built = Built.From("""
            {"sku":"a","price":9,"variants":[{"sku":"a1","price":12,"size":"L"},{"size":"S"}]}
            {"sku":"b","price":5,"variants":[]}
            """);
        Assert.Equal(["9; 12; L", "9; 9; S", "5; 5; "], built.Rows("price", "variants.price", "variants.size"));
        Assert.Equal(["a/a1", "a/[1]", "b/[1]"], built.Read().Select(item => item.Id));
    }

    [Theory]
    [InlineData("colors.sizes",
        """[{"colors":[{"hue":"Red","sizes":[{"eu":38},{"eu":40}]},{"hue":"Blue","sizes":[{"eu":42}]}]}]""")]
    [InlineData("colors.sizes", """
        <a><item><colors hue="Red"><sizes eu="38"/><sizes eu="40"/></colors>
        <colors hue="Blue"><sizes eu="42"/></colors></item></a>
        """, "'items': 'item', ")]
    [InlineData("Colors.Sizes", """
        brand;colors
        A;[{'hue':'Red','sizes':[{'eu':38},{'eu':40}]},{'hue':'Blue','sizes':[{'eu':42}]}]
        """)]
    public void A_named_path_may_lead_through_arrays_in_any_format(string path, string content, string more = "")
    {
        var built = Built.From(content, $"{more}'variants': '{path}', 'nested': true");
        Assert.Equal(["Red; 38", "Red; 40", "Blue; 42"], built.Rows("colors.hue", "colors.sizes.eu"));
        Assert.Equal((1, true), (built.Table.Products, built.Table.Definition.IsNested));
        Assert.Equal(built.Items, built.FromInit(content).Items);
    }

    [Theory]
    [InlineData(""" "categories":[{"kind":"a","level":1},{"kind":"b","level":2}] """, null)]
    [InlineData(""" "rooms":[{"id":1,"name":"a"},{"id":2,"name":"b"}] """, null)]
    [InlineData(""" "fits":[{"a":1,"b":2},{"a":3,"b":4}], "prices":[{"a":1,"b":2},{"a":3,"b":4}] """, null)]
    [InlineData(""" "variants":[{"size":"S"},{"size":"M"}] """, "'variants': false")]
    [InlineData(""" "variants":[{"size":"S"},{"size":"M"}] """, "'joint': false")]
    public void Other_arrays_stay_lists(string array, string? settings)
    {
        var table = Built.From($$"""[{"brand":"Acme",{{array}}}]""", settings).Table;
        Assert.Equal((1, null), (table.Items, table.Products));
    }

    [Fact]
    public void A_products_own_columns_are_judged_once_for_each_product()
    {
        var built = Built.From(string.Join('\n', Enumerable.Range(0, 30).Select(n =>
            $$"""{"code":"X{{n}}","head":"Fine wool coat {{n}}","at":"x","variants":[{"size":2},{"size":3}]}""")));
        Assert.Equal(["variants.size"], built.Attributes);
        Assert.Equal("code", built.Table.Definition.ProductColumn);
    }

    [Fact]
    public void In_XML_the_path_may_stop_at_the_wrapper() => Assert.Equal(
        ["S", "M"],
        Built.From("<rss><item><all><one size='S'/><one size='M'/></all></item></rss>", "'variants': 'all'").Items);

    [Fact]
    public void A_wrong_path_is_traced_to_the_array_that_was_meant() => Assert.Contains(
        "Did you mean 'fits'?", Built.Refusal("""[{"fits":[{"model":"A"}]}]""", "'variants': 'fit'"));

    [Fact]
    public void One_product_may_have_very_many_variants_unless_they_multiply_too_much()
    {
        static string Product(int tags) => $$"""
            [{"id":"P","tags":[{{string.Join(',', Enumerable.Range(0, tags))}}],
              "variants":[{{string.Join(',', Enumerable.Range(0, 100_000).Select(n => $"{{\"size\":{n % 50}}}"))}}]}]
            """;
        var table = Built.From(Product(tags: 1)).Table;
        Assert.Equal((100_000, 1), (table.Items, table.Products));
        Assert.Contains("too many variants", Built.Refusal(Product(tags: 100_000)));
    }
}
