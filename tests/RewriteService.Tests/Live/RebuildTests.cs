using System.Net;
using RewriteService.Core.Snapshots;
using RewriteService.Tables;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Live;

public sealed class RebuildTests
{
    private const string Kesk = """{"brand": "Kesk"}""";
    private const string NewRow = "A5,Tiny screen,Nuovo,$99.00,24 in,usb,https://shop.example/5\n";

    private static readonly (string, string) NoOverlap = ("Rewrite:JournalOverlapSeconds", "0");

    [Fact]
    public async Task A_changed_catalog_is_read_again_and_a_broken_one_leaves_the_last_good_table()
    {
        using var shop = new LiveShop();
        await using var service = Service.Serving(shop.Path, ("Rewrite:ReloadSeconds", "0.02"));
        Assert.Equal(2, (await service.Client.FindAsync(Kesk)).Count);

        shop.Export(LiveShop.Televisions + NewRow);
        await HasNewRowAsync(service);
        Assert.Single(await service.Client.FindAsync("""{"brand": "Nuovo"}"""));

        shop.Export("other,columns\n1,2\n");
        await Eventually.HoldsAsync(
            async () => (await service.GetAsync("/tables/shop")).Json["reloadError"] is not null);
        Assert.DoesNotContain(shop.Path, (await service.GetAsync("/tables/shop")).Body);
        Assert.Equal(2, await service.Client.CountAsync(Kesk));
    }

    [Fact]
    public async Task RefreshSeconds_reads_a_source_that_shows_no_sign_of_a_change()
    {
        using var shop = new LiveShop();
        var written = DateTime.UtcNow.AddHours(-1);
        shop.Export(LiveShop.Televisions, written);
        await using var service = shop.Serve(("Rewrite:RefreshSeconds", "0.1"));
        await service.Client.WriteAsync("DELETE", null, "/A1");

        shop.Export(LiveShop.Televisions.Replace("screen,Orava,$149", "screen,Nuovo,$149"), written);

        await HasNewRowAsync(service);
        Assert.Equal(1, await service.Client.CountAsync(Kesk));
    }

    [Theory]
    [InlineData(-1, "0", 1)]
    [InlineData(0, "600", 1)]
    [InlineData(0, "0", 2)]
    public async Task A_new_export_gets_the_changes_that_it_may_lack_and_no_others(int hours, string overlap, int left)
    {
        using var shop = new LiveShop();
        var setting = ("Rewrite:JournalOverlapSeconds", overlap);
        await using (var service = shop.Serve(setting))
        {
            await service.Client.WriteAsync("DELETE", null, "/A1");
            await Task.Delay(5);
            shop.Export(LiveShop.Televisions + NewRow, DateTime.UtcNow.AddHours(hours));
            await HasNewRowAsync(service);

            Assert.Equal(left, await service.Client.CountAsync(Kesk));
            Assert.Equal(left, (await service.Client.FindAsync(Kesk)).Count);
        }

        await using var again = shop.Serve(setting);
        Assert.Equal(left, await again.Client.CountAsync(Kesk));
    }

    [Fact]
    public async Task A_catalog_that_was_only_copied_again_brings_no_item_back()
    {
        using var shop = new LiveShop();
        await using (var service = shop.Serve(NoOverlap))
        {
            await service.Client.WriteAsync("DELETE", null, "/A1");
        }

        shop.Export(LiveShop.Televisions, DateTime.UtcNow.AddSeconds(1));

        await using var again = shop.Serve(NoOverlap);
        Assert.Equal(1, await again.Client.CountAsync(Kesk));
    }

    [Fact]
    public async Task A_snapshot_is_as_old_as_the_file_that_it_was_built_from_and_reads_changes_its_own_way()
    {
        using var shop = new LiveShop();
        var catalog = shop.Path;
        shop.Path = shop.Folder.PathOf("shop.stats");
        Build();
        await using var service = shop.Serve(NoOverlap);
        shop.Export(LiveShop.Televisions + NewRow, DateTime.UtcNow.AddMinutes(-1));
        await service.Client.WriteAsync("PUT", """{"sku": "B1", "brand": "Kesk", "link": "none yet"}""");
        var settings = Path.Combine(catalog, "table.json");
        File.WriteAllText(settings, File.ReadAllText(settings).Replace("\"price\": {}", "\"link\": {}"));

        Build();

        await HasNewRowAsync(service);
        Assert.Equal(1, await service.Client.CountAsync("""{"brand": "Kesk", "link": "none yet"}"""));

        void Build() => Snapshot.Save([TableLoader.Load(catalog, _ => { }, null, default).Single().Table], shop.Path);
    }

    [Fact]
    public async Task No_write_is_lost_or_refused_while_tables_are_swapped_under_it()
    {
        using var shop = new LiveShop();
        await using var service = shop.Serve(("Rewrite:RefreshSeconds", "0.01"));
        for (var item = 1; Reloads() < 4; item++)
        {
            await service.Client.WriteAsync("PUT", $$"""{"sku": "N{{item}}", "brand": "Nuovo"}""");
            Assert.Equal(item, await service.Client.CountAsync("""{"brand": "Nuovo"}"""));
        }

        int Reloads() => service.Log.Lines.Count(line => line.Contains("Reloaded shop"));
    }

    [Fact]
    public async Task A_full_journal_refuses_writes_until_a_rebuild_and_then_an_older_source_is_not_served()
    {
        using var shop = new LiveShop();
        (string, string)[] small = [NoOverlap, ("Rewrite:JournalMegabytes", "1")];
        var title = new string('x', 300_000);
        await using (var service = shop.Serve(small))
        {
            var item = 0;
            await Eventually.HoldsAsync(async () => await PutAsync() == HttpStatusCode.InsufficientStorage);
            Assert.Equal(2 + 3, await service.Client.CountAsync(Kesk));

            shop.Export(LiveShop.Televisions + NewRow);
            await HasNewRowAsync(service);
            await Eventually.HoldsAsync(async () => await PutAsync() == HttpStatusCode.OK);

            shop.Export(LiveShop.Televisions, DateTime.UtcNow.AddHours(-1));
            await Eventually.HoldsAsync(
                async () => (await service.GetAsync("/tables/shop")).Body.Contains("lacks changes"));
            Assert.Equal(2 + 1, await service.Client.CountAsync(Kesk));

            async Task<HttpStatusCode> PutAsync() => (await service.Client.SendAsync(
                "PUT", LiveShop.Items, $$"""{"sku": "N{{item++}}", "brand": "Kesk", "link": "{{title}}"}""")).Status;
        }

        await using var again = shop.Serve(small);
        Assert.Equal(
            "changes_missed", (string?)(await again.PostAsync("/rewrite", $$"""{"query": {{Kesk}}}""")).Json["code"]);
        Assert.False(await again.Client.IsReadyAsync());
    }

    private static Task HasNewRowAsync(Service service) =>
        Eventually.HoldsAsync(async () => await service.Client.CountAsync("""{"brand": "Nuovo"}""") == 1);
}
