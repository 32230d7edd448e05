using System.Net;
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
