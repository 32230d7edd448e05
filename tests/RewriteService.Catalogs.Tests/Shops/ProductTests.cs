using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Tests.Shops;

/// <summary>Exports with a row for each variant.</summary>
public class ProductTests
{
    [Fact]
    public void Magentos_children_take_from_the_parent_that_lists_them()
    {
        var built = Built.Case("magento-configurable/products.csv");
        Assert.Equal((8, 2), (built.Table.Items, built.Table.Products));
        Assert.Single(built.Rows("color", "size", "material"), "Blue; M; Cotton");
        Assert.Equal(("T1-S-Blue", "T1"), (built.Read()[0].Id, built.Read()[0].Product));
        Assert.Contains("visibility", built.Attributes);
        built.WarnsOnce("Magento", "parent products are not: 2");
    }

    [Fact]
    public void Vendures_rows_continue_the_product_above()
    {
        var built = Built.Case("vendure/products.csv");
        Assert.Equal(
            ["Acme; 13; 8", "Acme; 15; 8", "Acme; 15; 16", "Corvid; ; 8", "Corvid; ; 16"],
                built.Rows("brand", "screen size", "RAM"));
        Assert.Equal((2, "slug"), (built.Table.Products, built.Table.Definition.ProductColumn));
    }

    [Fact]
    public void A_column_of_products_is_found_but_counts_stay_in_items_until_init()
    {
        var built = Built.Case("count-products/catalog.csv");
        Assert.Equal((7, 4, CountBy.Item), (built.Table.Items, built.Table.Products, built.Table.Definition.CountBy));
        Assert.Contains("product", built.Attributes);
        Assert.Contains("\"product\": \"product\",\n  \"countBy\": \"product\"", built.Source.ToTableJson());
        Assert.Null(Built.Case("count-products/catalog.csv", "'product': false").Table.Products);
    }

    [Fact]
    public void In_a_feed_an_item_with_no_group_is_a_product_of_its_own()
    {
        var built = Built.From("id,item_group_id,brand\n1,2,Acme\n2,,Brim\n3,2,Acme\n4,,Acme\n");
        Assert.Equal((3, "item_group_id"), (built.Table.Products, built.Table.Definition.ProductColumn));
    }

    [Theory]
    [InlineData("Handle,Title,Vendor,Option1 Name,Option1 Value\nb,B,x,Size,S\na,A,y,Size,S\nb,,,,M")]
    [InlineData("ID,Type,SKU,Parent,brand\n1,variable,b,,x\n2,variation,,b,\n3,variation,,id:1,\n4,simple,,,y")]
    [InlineData("Item,ID,Options,Inventory Tracking,brand\nProduct,1,,,x\nVariant,7,,,\nVariant,8,,,\nProduct,2,,,y")]
    [InlineData("id,parent_id,product_number,brand\nb,a,,\na,,,x\nc,a,,\nd,,,y")]
    [InlineData("Name,Slug,Option Groups,Option Values\nA,a,size,S\n,,,M\nB,b,,")]
    [InlineData("SKU,Configurable Variations,brand\nb,,\na,sku=b|sku=c,x\nc,,\nd,,y")]
    public void Every_layout_gives_products_that_init_keeps(string content)
    {
        var built = Built.From(content);
        var again = built.FromInit(content);
        Assert.Equal((3, 2, CountBy.Item), (built.Table.Items, built.Table.Products, built.Table.Definition.CountBy));
        Assert.Equal(
            (3, 2, CountBy.Product), (again.Table.Items, again.Table.Products, again.Table.Definition.CountBy));
    }

    [Fact]
    public void A_variant_with_no_id_is_named_by_its_options_in_any_order_of_rows()
    {
        string[] rows = ["tee,Tee,Size,S,Color,Red", "tee,,,M,,Red"];
        string?[] Ids(IEnumerable<string> lines) => [.. Built
            .From(
                string.Join('\n', lines.Prepend("Handle,Title,Option1 Name,Option1 Value,Option2 Name,Option2 Value")))
            .Read().Select(item => item.Id).Order()];
        Assert.Equal(["tee/Red/M", "tee/Red/S"], Ids(rows).AsEnumerable());
        Assert.Equal(Ids(rows), Ids(rows.Reverse()));
    }

    [Fact]
    public void A_title_that_variants_repeat_stays_a_title()
    {
        var rows = Enumerable.Range(0, 200).Select(n => $"v{n},g{n / 8},Tee {(char)('A' + n / 8)},{n % 8 + 30}");
        var built = Built.From(string.Join('\n', rows.Prepend("id,item_group_id,title,size")));
        Assert.Equal(("titles", "title"), (built.ReasonFor("title"), built.Table.Definition.Words[0].Column));
    }

    [Theory]
    [InlineData("'product': 'modell'", "no column 'modell' for \"product\". Did you mean 'model'?")]
    [InlineData("'countBy': 'product'", "shows no products")]
    [InlineData("'countBy': 'sku'", "must be \"item\" or \"product\"")]
    [InlineData("'nested': true", "shows no variants")]
    [InlineData("'variants': 'sizes'", "no nested array 'sizes'")]
    public void A_wrong_setting_is_named(string settings, string message) =>
        Assert.Contains(message, Built.Refusal("model,price\nA,5\n", settings));
}
