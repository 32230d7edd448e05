using System.Net;
using System.Text.Json;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Writing;

/// <summary>A written item is read as its catalog was, whatever the catalog's layout.</summary>
public sealed class LayoutTests
{
    [Fact]
    public async Task A_product_with_nested_variants_is_replaced_whole_and_patched_in_part()
    {
        using var shop = new LiveShop(
            """
            [{"id": "P1", "brand": "Kesk",
              "variants": [{"sku": "a", "color": "red", "stock": 1}, {"sku": "b", "color": "blue", "stock": 2}]},
             {"id": "P2", "brand": "Orava",
              "variants": [{"sku": "c", "color": "red", "stock": 3}, {"sku": "d", "color": "blue", "stock": 3}]}]
            """,
            """
            "id": "id", "attributes": {"brand": {}, "variants.color": {}, "variants.stock": {"type": "numeric"}}
            """,
            "catalog.json");
        await using var service = shop.Serve();
        var client = service.Client;

        await client.WriteAsync("PUT", """
            {"id": "P1", "brand": "Kesk",
             "variants": [{"sku": "a", "color": "red", "stock": 1}, {"sku": "e", "color": "green", "stock": 5}]}
            """);
        Assert.Equal(0, await client.CountAsync("""{"brand": "Kesk", "variants.color": "blue"}"""));
        Assert.Equal(1, await client.CountAsync("""{"brand": "Kesk"}"""));

        await client.WriteAsync("PATCH", """{"id": "P1", "brand": "Nuovo", "variants": [{"sku": "e", "stock": 0}]}""");
        Assert.Equal(
            1, await client.CountAsync("""{"brand": "Nuovo", "variants.color": "red", "variants.stock": 1}"""));
        Assert.Equal(
            1, await client.CountAsync("""{"brand": "Nuovo", "variants.color": "green", "variants.stock": 0}"""));
        var unnamed = await client.SendAsync("PATCH", LiveShop.Items, """{"id": "P1", "variants": [{"stock": 9}]}""");
        Assert.Contains("each variant's id or sku", unnamed.Body);

        await client.WriteAsync("DELETE", null, "/P1/e");
        await client.WriteAsync("DELETE", null, "/P2");
        var table = (await service.GetAsync("/tables/shop")).Json;
        Assert.Equal((1, 1), ((int)table["items"]!, (int)table["products"]!));
        Assert.Equal("P1", (string?)Assert.Single(await client.FindAsync("""{"variants.color": "red"}"""))["id"]);
    }

    [Fact]
    public async Task Rows_of_a_shop_export_take_their_options_and_their_parents_fields()
    {
        using var shop = new LiveShop(
            """
            Handle,Title,Vendor,Option1 Name,Option1 Value,Variant SKU,Variant Price
            tee,Plain tee,Kesk,Color,Red,T1,10.00
            tee,,,,Blue,T2,11.00
            cap,Wool cap,Orava,Color,Red,C1,20.00
            cap,,,,Blue,C2,21.00
            """,
            """ "id": "Variant SKU", "attributes": {"Vendor": {}, "Color": {}, "Variant Price": {}} """);
        await using var service = shop.Serve();
        var client = service.Client;

        await client.WriteAsync("PUT", """
            {"Handle": "sock", "Title": "Sock", "Vendor": "Nuovo",
             "Option1 Name": "Color", "Option1 Value": "Red", "Variant SKU": "S1"}
            {"Handle": "sock", "Option1 Value": "Green", "Variant SKU": "S2", "Variant Price": "4.50"}
            """);
        Assert.Equal(1, await client.CountAsync("""{"Vendor": "Nuovo", "Color": "Green", "Variant Price": 4.5}"""));

        await client.WriteAsync(
            "PATCH", """[{"Handle": "tee", "Vendor": "Nuovo"}, {"Variant SKU": "C1", "Color": "Green"}]""");
        Assert.Equal(2, await client.CountByAsync(""" "query": {"Vendor": "Nuovo"}, "countBy": "product" """));
        Assert.Equal(2, await client.CountAsync("""{"Color": "Green"}"""));
        var packed =
            await client.SendAsync("PATCH", LiveShop.Items, """{"Variant SKU": "C1", "Option1 Value": "Red"}""");
        Assert.Contains("holds options", packed.Body);

        Assert.Equal(HttpStatusCode.OK, (await client.SendAsync("DELETE", "/tables/shop/products/tee")).Status);
        Assert.Equal(2, await client.CountAsync("""{"Vendor": "Nuovo"}"""));
    }

    [Theory]
    [InlineData(
        "Handle,Title,Vendor,Option1 Name,Option1 Value,SKU,Price", "tee,Tee,Kesk,Color,Red,T1,1", "tee,,,,Blue,T2,2")]
    [InlineData(
        "Handle,Title,Vendor,Option1 Name,Option1 Value,SKU,Price", "tee,Tee,Kesk,Size,S,T1,1", "tee,,,Size,M,T2,2")]
    [InlineData("ID,Type,SKU,Vendor,Parent,Price", "1,variable,tee,Kesk,,", "2,variation,T2,,tee,2")]
    [InlineData("id,parent_id,product_number,SKU,Vendor,Price", "1,,n1,tee,Kesk,", "2,1,n2,T2,,2")]
    [InlineData("Item,ID,Options,Inventory Tracking,SKU,Vendor,Price", "Product,1,,,tee,Kesk,", "Variant,2,,,T2,,2")]
    [InlineData("name,slug,optionGroups,optionValues,SKU,Vendor,Price", "Tee,tee,size,S,T1,Kesk,1", ",,,M,T2,,2")]
    public async Task A_variant_of_a_shop_export_is_put_only_with_its_products_row(
        string header, string product, string variant)
    {
        using var shop = new LiveShop(
            $"{header}\n{product}\n{variant}\n", """ "id": "SKU", "attributes": {"Vendor": {}, "Price": {}} """);
        await using var service = shop.Serve();
        var repriced = Json(variant[..^1] + "9");

        Assert.Contains("Send that row too, or PATCH", await service.Client.RefusalAsync("PUT", repriced));
        Assert.Equal(1, await service.Client.CountAsync("""{"Vendor": "Kesk", "Price": 2}"""));

        await service.Client.WriteAsync("PUT", Json(product) + repriced);
        Assert.Equal(1, await service.Client.CountAsync("""{"Vendor": "Kesk", "Price": 9}"""));

        string Json(string row) => JsonSerializer.Serialize(header.Split(',').Zip(row.Split(',')).ToDictionary());
    }

    [Fact]
    public async Task A_warning_calls_an_option_what_the_batch_called_it()
    {
        using var shop = new LiveShop(
            "Handle,Title,Vendor,Option1 Name,Option1 Value,Variant SKU\ntee,Tee,Kesk,Color,Red,T1\n",
            """ "id": "Variant SKU", "attributes": {"Color": {}} """);
        await using var service = shop.Serve();

        var reply = await service.Client.WriteAsync("PUT", """
            {"Handle": "cap", "Title": "Cap", "Option1 Value": "Red", "Variant SKU": "C1"}
            {"Handle": "mug", "Title": "Mug", "Option1 Name": "Vendor", "Option1 Value": "X", "Variant SKU": "M1"}
            """);

        Assert.Equal(
            "No rewrite sees the options 'Option1 Value', 'Vendor', which the catalog lacks.",
            (string?)Assert.Single(reply["warnings"]!.AsArray()));
    }

    [Theory]
    [InlineData("$49.99")]
    [InlineData("49,99 €")]
    public async Task A_unit_in_a_column_of_bare_numbers_is_refused_as_such(string price)
    {
        using var shop = new LiveShop("sku,price\nA1,10\nA2,12\n", """ "id": "sku" """);
        await using var service = shop.Serve();

        Assert.Contains(
            $"'{price}' is not a bare number, which a column with no \"unit\" needs",
            await service.Client.RefusalAsync("PATCH", $$"""{"sku": "A1", "price": "{{price}}"}"""));
    }

    [Fact]
    public async Task Decimal_commas_packed_JSON_and_a_split_hold_for_written_rows()
    {
        using var shop = new LiveShop(
            """"
            nr;art;preis;daten
            1;shop;1.299,50;"{""farbe"": ""rot""}"
            2;shop;19,90;"{""farbe"": ""blau""}"
            3;lampen;5,00;"{""farbe"": ""rot""}"
            """",
            """ "id": "nr", "splitBy": "art", "attributes": {"preis": {}, "daten.farbe": {}} """);
        await using var service = shop.Serve();
        var client = service.Client;

        await client.WriteAsync("PUT", """
            {"nr": 4, "art": "Shop", "preis": "2.500", "daten": "{\"farbe\": \"gelb\"}"}
            {"nr": 5, "preis": 2500, "daten": {"farbe": "gelb"}}
            """);
        Assert.Equal(2, await client.CountAsync("""{"preis": 2500, "daten.farbe": "gelb"}"""));

        await client.WriteAsync("PATCH", """{"nr": 5, "daten": null}""");
        Assert.Equal(1, await client.CountAsync("""{"daten.farbe": "gelb"}"""));
        Assert.Contains(
            "another table", (await client.SendAsync("PUT", LiveShop.Items, """{"nr": 6, "art": "lampen"}""")).Body);
    }
}
