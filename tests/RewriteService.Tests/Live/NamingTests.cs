using RewriteService.Tests.Support;

namespace RewriteService.Tests.Live;

/// <summary>A new build may infer other ids than those that the journal's changes name.</summary>
public sealed class NamingTests
{
    private const string All = """{"price": {"min": 0}}""";
    private const string Inferred = """ "attributes": {"price": {}} """;

    private const string Plain = "sku,price\nK1,10\nK2,20\nK3,30\n";
    private const string Repeated = Plain + "K3,30\nK3,30\n";
    private const string Renumbered = "id,sku,price\nK2,K1,10\nK1,K2,20\nK4,K3,30\nK5,K4,40\nK6,K5,50\n";

    private const string Shopify = """
        Handle,Title,Option1 Name,Option1 Value,Variant SKU,price
        tee,Tee,Color,Red,K1,10
        tee,,,Blue,K2,20
        cap,Cap,Color,Red,K3,30

        """;

    private const string WithBlankSkus = Shopify + "card,Card,Color,Red,,5\ncard,,,Blue,,5\n";

    private static readonly (string, string) NoOverlap = ("Rewrite:JournalOverlapSeconds", "0");

    [Theory]
    [InlineData(Plain, Repeated, "sku", "this build has no ids")]
    [InlineData(Plain, Renumbered, "sku", "this build names them by 'id'")]
    [InlineData(Shopify, WithBlankSkus, "Variant SKU", "this build names them by 'Handle' and their options")]
    public async Task A_build_with_other_ids_is_refused_until_the_id_is_named(
        string first, string second, string id, string cause)
    {
        using var shop = new LiveShop(first, Inferred);
        await using (var service = shop.Serve())
        {
            await service.Client.WriteAsync("DELETE", null, "/K1");
            shop.Export(second);

            var error = await RefusalAsync(service);
            Assert.Contains(cause, error);
            Assert.Contains($"\"id\": \"{id}\"", error);
            Assert.Equal(2, await service.Client.CountAsync(All));
            await service.Client.WriteAsync("DELETE", null, "/K2");
        }

        await using var again = shop.Serve();
        var problem = (await again.PostAsync("/rewrite", $$"""{"query": {{All}}}""")).Json;
        Assert.Equal("changes_missed", (string?)problem["code"]);
        Assert.Contains(cause, (string?)problem["detail"]);
        Assert.False(await again.Client.IsReadyAsync());

        shop.Folder.Write(
            "shop/table.json", $$"""{"table": "shop", "catalog": "catalog.csv", "id": "{{id}}", {{Inferred}}}""");
        await Eventually.HoldsAsync(again.Client.IsReadyAsync);
        Assert.Equal(3, await again.Client.CountAsync(All));
    }

    [Fact]
    public async Task Ids_made_of_options_are_kept_by_naming_the_product_as_the_id()
    {
        using var shop = new LiveShop(WithBlankSkus, Inferred);
        await using var service = shop.Serve();
        await service.Client.WriteAsync("DELETE", null, "/tee/Red");

        shop.Export(Shopify);
        Assert.Contains("\"id\": \"Handle\"", await RefusalAsync(service));

        shop.Folder.Write(
            "shop/table.json", $$"""{"table": "shop", "catalog": "catalog.csv", "id": "Handle", {{Inferred}}}""");
        await Eventually.HoldsAsync(async () => await service.Client.CountAsync(All) == 2);
    }

    [Theory]
    [InlineData(Repeated)]
    [InlineData(Renumbered)]
    public async Task Changes_that_the_source_has_do_not_hold_the_ids(string export)
    {
        using var shop = new LiveShop(Plain, Inferred);
        await using var service = shop.Serve(NoOverlap);
        await service.Client.WriteAsync("DELETE", null, "/K1");
        await Task.Delay(5);

        shop.Export(export);

        await Eventually.HoldsAsync(async () => await service.Client.CountAsync(All) == 5);
        Assert.True(await service.Client.IsReadyAsync());
    }

    [Fact]
    public async Task Changes_by_an_items_own_id_outlast_a_change_of_products()
    {
        using var shop = new LiveShop(Plain, Inferred);
        await using var service = shop.Serve();
        await service.Client.WriteAsync("DELETE", null, "/K1");
        await service.Client.WriteAsync("PUT", """{"sku": "K9", "item_group_id": "G", "price": 9}""");

        shop.Export("sku,item_group_id,price\nK1,F,10\nK2,G,20\nK3,G,30\nK4,H,40\n");

        await Eventually.HoldsAsync(async () => await service.Client.CountAsync(All) == 4);
        Assert.Equal(2, await service.Client.CountByAsync($$""" "query": {{All}}, "countBy": "product" """));

        await service.Client.SendAsync("DELETE", "/tables/shop/products/H");
        shop.Export(Plain);
        Assert.Contains("\"product\": \"item_group_id\"", await RefusalAsync(service));
    }

    [Fact]
    public async Task Neither_export_passes_for_new_when_it_is_copied_again_after_a_refusal()
    {
        using var shop = new LiveShop(Plain, Inferred);
        var written = DateTime.UtcNow.AddMinutes(-1);
        await using (var service = shop.Serve(NoOverlap))
        {
            await service.Client.WriteAsync("DELETE", null, "/K1");
            shop.Export(Repeated, written);
            await RefusalAsync(service);
        }

        shop.Export(Repeated, written.AddHours(1));
        await using var again = shop.Serve(NoOverlap);
        Assert.False(await again.Client.IsReadyAsync());

        shop.Export(Plain, written.AddHours(2));
        await Eventually.HoldsAsync(again.Client.IsReadyAsync);
        Assert.Equal(2, await again.Client.CountAsync(All));
    }

    private static async Task<string> RefusalAsync(Service service)
    {
        string? message = null;
        await Eventually.HoldsAsync(async () =>
        {
            message = (string?)(await service.GetAsync("/tables/shop")).Json["reloadError"]?["message"];
            return message is not null;
        });
        return message!;
    }
}
