using System.Net;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Writing;

/// <summary>A write reaches the variants that it names and no others, or the caller is told.</summary>
public sealed class VariantKeyTests
{
    private const string All = """ "query": {"variants.price": {"min": 0}}, "countBy": "item" """;
    private const string NestedKeys = """ "variants": "variants", "attributes": {"variants.price": {}} """;

    private const string Nested = """
        {"id": "A", "variants": [{"sku": "1", "price": 1}, {"sku": "2", "price": 2}]}
        {"id": "B", "variants": [{"price": 3}, {"price": 4}]}
        {"id": "C", "variants": [{"sku": "c", "price": 5}, {"sku": "c", "price": 6}]}
        """;

    private const string Grouped = """
        sku,item_group_id,gtin,price
        A1,A,401,10
        A2,A,402,12
        B1,B,403,50
        """;

    private const string GroupedKeys = """ "id": "sku", "product": "item_group_id", "attributes": {"price": {}} """;

    [Fact]
    public async Task A_variant_that_only_its_position_names_is_changed_with_its_product()
    {
        using var shop = new LiveShop(Nested, NestedKeys, "catalog.jsonl");
        await using var service = shop.Serve();
        var client = service.Client;
        (string Method, string Below, string? Body)[] writes =
        [
            ("DELETE", "/B/[1]", null),
            ("POST", "/delete", """["A/1", "C/c/[2]"]"""),
            ("DELETE", "/C/c", null),
            ("PATCH", "", """{"id": "C", "variants": [{"sku": "c", "price": 9}]}"""),
        ];
        foreach (var (method, below, body) in writes)
        {
            Assert.Contains("the whole product", await client.RefusalAsync(method, body, below));
        }

        Assert.Equal(6, await client.CountByAsync(All));
        await client.WriteAsync("DELETE", null, "/A/1");
        var put = await client.WriteAsync("PUT", """
            {"id": "B", "variants": [{"price": 4}]}
            {"id": "D", "variants": [{"price": 7}]}
            """);
        Assert.Null(put["warnings"]);

        shop.Export(Nested.Replace("""{"price": 3}, """, "") + """{"id": "E", "variants": [{"price": 8}]}""");
        await Eventually.HoldsAsync(async () => await client.CountAsync("""{"variants.price": 8}""") == 1);
        Assert.Equal(6, await client.CountByAsync(All));
        Assert.Equal(1, await client.CountAsync("""{"variants.price": 4}"""));
    }

    [Fact]
    public async Task A_record_with_no_id_is_not_deleted_by_its_position()
    {
        using var shop = new LiveShop(
            """{"variants": [{"price": 1}, {"price": 2}]} {"variants": [{"price": 3}]}""", NestedKeys, "catalog.jsonl");
        await using var service = shop.Serve();

        var reply = await service.Client.SendAsync("DELETE", "/tables/shop/products/[1]");

        Assert.Contains("Only its position", (string?)reply.Json["detail"]);
        Assert.Contains("Its variants have no ids", await WarningAsync(service.Client, "items/1"));
        Assert.Equal(3, await service.Client.CountByAsync(All));
    }

    [Fact]
    public async Task A_delete_that_finds_nothing_shows_what_the_ids_look_like()
    {
        using var nested = new LiveShop(Nested, NestedKeys, "catalog.jsonl");
        using var grouped = new LiveShop(Grouped, GroupedKeys);
        await using var first = nested.Serve();
        await using var second = grouped.Serve();

        Assert.Matches("^Nothing was removed for '2'.* such as 'A/1'", await WarningAsync(first.Client, "items/2"));
        Assert.Null(await WarningAsync(first.Client, "items/A%2F2"));
        Assert.Null(await WarningAsync(first.Client, "items/B"));
        Assert.Contains("DELETE /products/", await WarningAsync(second.Client, "items/A"));
        Assert.Contains("'item_group_id', such as 'A'", await WarningAsync(second.Client, "products/A1"));
        var several = await second.Client.WriteAsync("POST", """["x", "A1", "y"]""", "/delete");
        Assert.StartsWith("Nothing was removed for 'x', 'y'.", (string?)several["warnings"]![0]);
        Assert.Equal(2, await second.Client.CountAsync("""{"price": {"min": 0}}"""));
    }

    [Fact]
    public async Task Only_a_products_key_alone_patches_all_its_variants()
    {
        using var shop = new LiveShop(Grouped, GroupedKeys);
        await using var service = shop.Serve();
        string[] keys = ["\"sku\": null", "\"sku\": \"\"", "\"sku\": \" \"", "\"skuu\": \"A1\"", "\"gtin\": 401"];
        foreach (var key in keys)
        {
            var patch = $$"""{"item_group_id": "A", {{key}}, "price": 2}""";
            Assert.Contains("to change all of 'A'", await service.Client.RefusalAsync("PATCH", patch));
        }

        Assert.Equal(0, await service.Client.CountAsync("""{"price": 2}"""));
        await service.Client.WriteAsync("PATCH", """
            {"item_group_id": "A", "price": 2}
            {"sku": "B1", "item_group_id": null, "gtin": 404, "price": 2}
            """);
        Assert.Equal(3, await service.Client.CountAsync("""{"price": 2}"""));
    }

    [Theory]
    [InlineData(""" "variants": [] """, "removes no variants")]
    [InlineData(""" "variants": null """, "removes no variants")]
    [InlineData(""" "variants": {} """, "removes no variants")]
    [InlineData(""" "variants": [null], "variants.price": 9 """, "removes no variants")]
    [InlineData(""" "variants.sku": null, "variants.price": 9 """, "names no variant")]
    public async Task A_patch_does_not_blank_or_guess_nested_variants(string fields, string cause)
    {
        using var shop = new LiveShop(Nested, NestedKeys, "catalog.jsonl");
        await using var service = shop.Serve();

        Assert.Contains(cause, await service.Client.RefusalAsync("PATCH", $$"""{"id": "A", {{fields}}}"""));
        Assert.Equal(6, await service.Client.CountByAsync(All));
        Assert.Equal(0, await service.Client.CountAsync("""{"variants.price": 9}"""));
    }

    [Fact]
    public async Task A_patch_does_not_blank_the_object_around_the_variants()
    {
        using var shop = new LiveShop(
            """{"id": "A", "offer": {"shop": "x", "sizes": [{"sku": "s", "price": 1}, {"sku": "m", "price": 2}]}}""",
            """ "id": "id", "variants": "offer.sizes", "attributes": {"offer.sizes.price": {}} """,
            "catalog.jsonl");
        await using var service = shop.Serve();

        foreach (var offer in (string[])["null", """{"sizes": []}"""])
        {
            var patch = $$"""{"id": "A", "offer": {{offer}}}""";
            Assert.Contains("removes no variants", await service.Client.RefusalAsync("PATCH", patch));
        }
    }

    private static async Task<string?> WarningAsync(HttpClient client, string route)
    {
        var reply = await client.SendAsync("DELETE", $"/tables/shop/{route}");
        Assert.Equal(HttpStatusCode.OK, reply.Status);
        return (string?)reply.Json["warnings"]?[0];
    }
}
