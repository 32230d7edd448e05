using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Shops;

public class OtherShopTests
{
    [Fact]
    public void Each_BigCommerce_variant_is_an_item_with_its_products_fields()
    {
        var built = Built.From("""
            Item,ID,Options,Inventory Tracking,Price,Categories,Image is Thumbnail
            Product,1,,variant,20,18,
            Variant,7,Type=Rectangle|Name=Size|Value=XSType=Swatch|Name=Color|Value=Silver[#cccccc],,,,
            Variant,8,"Type=Swatch|Name=Color|Value=Red[#f00;#e00]
            Type=Radio|Name=Size|Value=M",,25,,
            Image,9,,,,,TRUE
            Product,2,,none,5,23,
            """);
        Assert.Equal(["Price", "Categories", "Size", "Color"], built.Attributes);
        Assert.Equal(["20; 18; XS; Silver", "25; 18; M; Red", "5; 23; ; "], built.Items);
        built.WarnsOnce("BigCommerce", "are not: 2");
    }

    [Theory]
    [InlineData("id,parent_id,product_number", "Shopware")]
    [InlineData("item_sku,parent_sku,parent_child", "Amazon")]
    [InlineData("Seller SKU,Parent SKU,Parentage", "Amazon")]
    public void A_variant_takes_what_it_leaves_empty_from_the_parent_that_it_names(string header, string system)
    {
        var built = Built.From($"{header},brand,price\nb,a,,,12\na,,,Acme,10\nc,a,,,\nd,,,Brim,5\ne,gone,,,7\n");
        Assert.Equal(["Acme; 12", "Acme; 10", "Brim; 5", "; 7"], built.Items);
        Assert.Collection(
            built.Warnings,
            orphan => Assert.Contains("line 6: the variant's parent product is not in the file", orphan),
            parents => Assert.Matches($"{system}.*parent products are not: 1", parents));
    }

    [Fact]
    public void An_export_is_recognised_after_another_system_has_read_it_in_vain() => Assert.Equal(
        ["Acme"],
        Built.From("id,parent_id,product_number,active,stock,name,brand\na,,S1,1,9,Hat,Acme\nb,a,S1.1,,4,,\n")
            .Values("brand"));

    [Fact]
    public void A_parent_column_alone_changes_no_row() =>
        Assert.Equal(["Acme", ""], Built.From("id,parent_id,brand\na,,Acme\nb,a,\n").Values("brand"));

    [Fact]
    public void A_Merchant_feeds_packed_details_are_unpacked()
    {
        var built = Built.From("id\tproduct_detail\n1\tDisplay:Size:55 in,:Panel:OLED, matt\n2\tDisplay:Size:43 "
            + "in,Display:Ratio:16:9\n");
        Assert.Equal(["Size", "Panel", "Ratio"], built.Attributes);
        Assert.Equal(["55; OLED, matt; ", "43; ; 16:9"], built.Items);
    }

    [Fact]
    public void Details_that_are_not_packed_stay_whole() =>
        Assert.Equal(
            ["Hand made", "Boxed"], Built.Column("product_detail", ["Hand made", "Boxed"]).Values("product_detail"));

    [Fact]
    public void Magentos_attributes_in_JSON_become_columns() => Assert.Equal(
        ["wool"], Built.From("""[{"custom_attributes":[{"attribute_code":"material","value":"wool"}]}]""")
            .Values("material"));

    [Theory]
    [InlineData("EK netto")]
    [InlineData("Prix d'achat HT")]
    [InlineData("images.width")]
    [InlineData("Weight unit for display")]
    public void What_a_shop_keeps_for_itself_is_left_out(string column) =>
        Assert.Equal("the shop system's own setting", Built.Column(column, ["5", "7"]).ReasonFor(column));
}
