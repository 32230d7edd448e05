using RewriteService.Catalogs.Tests.Support;

namespace RewriteService.Catalogs.Tests.Shops;

public class ShopExportTests
{
    [Theory]
    [InlineData("Handle,Title,Vendor,Option1 Name,Option1 Value,Option2 Name,Option2 Value,Variant Price,Variant Compare At "
        + "Price,Image Src")]
    [InlineData("URL handle,Title,Vendor,Option1 name,Option1 value,Option2 name,Option2 value,Price,Compare-at price,Product image URL")]
    public void Each_Shopify_variant_is_an_item_with_its_products_fields(string header)
    {
        var built = Built.From($"""
            {header}
            hat,,,,Blue,,,12,,
            tee,Tee,Acme,Size,S,Color,Red,20,25,a.jpg
            tee,,,,M,,Red,22,,
            tee,,,,,,,,,b.jpg
            hat,Hat,Brim,color,Green,,,11,,c.jpg
            mug,Mug,Acme,Title,Default Title,,,5,,
            """);
        Assert.Equal(["color", "Size"], built.Attributes[^2..]);
        Assert.Equal(
            ["Brim; 12; ; Blue; ", "Acme; 20; 25; Red; S", "Acme; 22; ; Red; M", "Brim; 11; ; Green; ", "Acme; 5; ; ; "], built.Items);
        built.WarnsOnce("Shopify", "only an image are not: 1");
    }

    [Theory]
    [InlineData("ID,Type,SKU,Name,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s),Attribute 2 "
        + "name,Attribute 2 value(s)")]
    [InlineData("ID,Typ,Artikelnummer,Name,Preis,Kategorien,Übergeordnet,Attribut 1 Name,Attribut 1 Wert(e),Attribut 2 "
        + "Name,Attribut 2 Wert(e)")]
    public void Each_WooCommerce_variation_is_an_item_in_any_language(string header)
    {
        var built = Built.From($"""
            {header}
            2,variation,tee-r,Tee,20,,tee,Color,Red,Size,
            1,variable,tee,Tee,,"Tops, Sale",,Color,"Red, Blue",Size,"S, M"
            3,"variation, virtual",,Tee,22,,id:1,Color,Blue,Size,M
            4,simple,cap,Cap,9,Hats,,Color,"Red\, dark",,
            5,variable,bag,Bag,,Bags,,Color,"Red, Blue",,
            """);
        Assert.Equal(["20; Tops+Sale; Red; S+M", "22; Tops+Sale; Blue; M", "9; Hats; Red, dark; ", "; Bags; Red+Blue; "], built.Items);
        Assert.Equal("ID", built.Table.Definition.IdColumn);
        built.WarnsOnce("WooCommerce", "parent products are not: 1");
    }

    [Fact]
    public void A_type_column_alone_does_not_make_a_WooCommerce_export() =>
        Assert.Contains("type", Built.From("id,type,brand,colour,size,price\n1,simple,A,red,M,5\n2,fancy,B,red,L,6\n").Attributes);

    [Fact]
    public void Magentos_packed_attributes_are_unpacked() => Assert.Equal(
        ["9; Red, dark; Wool+Silk", "8; Blue; "],
        Built.From("sku,price,additional_attributes\na,9,\"color=Red, dark,material=Wool|Silk\"\nb,8,color=Blue\n").Items);
}
