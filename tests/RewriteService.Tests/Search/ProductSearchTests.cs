namespace RewriteService.Tests.Search;

/// <summary>Products and their variants, from the catalog file to the hits.</summary>
public sealed class ProductSearchTests
{
    [Fact]
    public async Task Four_sizes_of_one_shirt_are_one_hit()
    {
        var found = await Found.ForAsync("count-products/catalog.csv", """
            {"query": {"color": {"value": "Teal", "locked": true}, "price": {"max": 25}}, "k": 3, "countBy": "product"}
            """);

        Assert.Equal(("product", 29), ($"{found.Rewrite["countBy"]}", (int)found.Rewrite["attributes"]![1]!["max"]!));
        Assert.Equal(
            [("Alder tee", 4), ("Birch tee", 1), ("Cedar tee", 1)],
            found.Hits.Select(hit => ($"{hit["product"]}", (int)hit["variants"]!)));
    }

    [Fact]
    public async Task By_item_a_hit_names_no_product()
    {
        var found = await Found.ForAsync("count-products/catalog.csv", """
            {"query": {"color": "Teal", "price": {"max": 25}}, "k": 4, "countBy": "item"}
            """);

        Assert.Equal(["A-L", "A-M", "A-S", "A-XL"], found.Each("id").Order());
        Assert.All(found.Hits, hit => Assert.Null(hit["product"] ?? hit["variants"]));
    }

    [Theory]
    [InlineData(
        "same-variant", """ "variants.color": {"value": "Blue", "locked": true}, "variants.size": "XL" """, "P3 P4")]
    [InlineData(
        "group-prices",
        """ "prices.group": {"value": "retail", "locked": true}, "prices.amount": {"max": 50} """,
        "G3 G4")]
    [InlineData(
        "part-fitment",
        """ "fits.model": {"value": "Astro", "locked": true}, "fits.year": {"value": 2018, "locked": true} """,
        "B2")]
    [InlineData(
        "free-periods",
        """ "free.from": {"max": 20270310, "locked": true}, "free.to": {"min": 20270314, "locked": true}, "beds": 4 """,
        "C2 C3")]
    public async Task Conditions_hold_within_one_variant(string shop, string query, string products)
    {
        var found = await Found.ForAsync($"{shop}/catalog.json", $$"""{"query": { {{query}} }, "k": 2, "size": 10}""");

        Assert.Equal(1, found.OriginalCount);
        Assert.Equal(products.Split(' '), found.Hits.Select(hit => $"{hit["product"]}"));
        Assert.Equal(products.Split(' '), found.Each("id"));
    }

    [Fact]
    public async Task A_Magento_child_has_its_parents_material()
    {
        var found = await Found.ForAsync("magento-configurable/products.csv", """
            {"query": {"color": "Blue", "size": "M", "material": "Cotton"}, "k": 1}
            """);

        Assert.Equal((1, "T1-M-Blue"), (found.OriginalCount, Assert.Single(found.Each("id"))));
    }

    [Theory]
    [InlineData("""{"text": "navy shirt", "k": 2}""", "100 102")]
    [InlineData(
        """{"query": {"Color": {"value": "Navy", "locked": true}, "Size": {"value": "L", "locked": true}}}""", "")]
    public async Task Shopify_options_are_attributes_of_a_variant(string request, string products)
    {
        var found = await Found.ForAsync("shopify-json/products.json", request);

        Assert.Equal(products, string.Join(' ', found.Hits.Select(hit => $"{hit["product"]}").Order()));
        Assert.Equal(found.Count, found.OriginalCount);
    }
}
