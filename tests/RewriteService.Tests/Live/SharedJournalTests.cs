using System.Net;
using NATS.Client.Core;
using NATS.Client.JetStream;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Live;

/// <summary>Replicas on a real NATS server.</summary>
public sealed class SharedJournalTests
{
    private const string Kesk = """{"brand": "Kesk"}""";
    private const string Query = """{"table": "shop", "query": {"brand": "Kesk"}}""";
    private const string Secret = "s3cret";

    [Fact]
    public async Task Replicas_agree_through_an_outage_and_never_log_the_password()
    {
        using var nats = new NatsServer(1, "--user", "shop", "--pass", $"{Secret}@/");
        using var shop = new LiveShop { Journal = nats.Url.Replace("://", $"://shop:{Secret}%40%2F@") };
        await using var first = await ReadyAsync(shop);
        await first.Client.WriteAsync("DELETE", null, "/A1");

        await using var second = await ReadyAsync(shop);
        Assert.Equal(1, await second.Client.CountAsync(Kesk));
        await first.Client.WriteAsync("PUT", """{"sku": "B1", "brand": "Orava"}""");
        var position =
            (long)(await second.Client.WriteAsync("PATCH", """{"sku": "B1", "brand": "Kesk"}"""))["position"]!;
        await Eventually.HoldsAsync(
            async () => (long)(await first.PostAsync("/rewrite", Query)).Json["position"]! == position);
        Assert.Equal(2, (await first.Client.FindAsync(Kesk)).Count);
        var large = $$"""{"sku": "B2", "link": "{{new string('x', 1 << 20)}}"}""";
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge, (await first.Client.SendAsync("PUT", LiveShop.Items, large)).Status);

        nats.Kill();
        await Eventually.HoldsAsync(() => first.Log.Lines.Any(line => line.Contains("Cannot reach")));
        Assert.Equal(
            "journal_unavailable",
            (string?)(await first.Client.SendAsync("DELETE", LiveShop.Items + "/A2")).Json["code"]);
        Assert.Equal(2, await first.Client.CountAsync(Kesk));
        Assert.True(await first.Client.IsReadyAsync());

        nats.Start();
        await Eventually.HoldsAsync(
            async () => (await first.Client.SendAsync("DELETE", LiveShop.Items + "/B1")).Status == HttpStatusCode.OK);
        await Eventually.HoldsAsync(async () => await second.Client.CountAsync(Kesk) == 1);
        Assert.Equal("A2", (string?)Assert.Single(await second.Client.FindAsync(Kesk))["id"]);
        Assert.Contains("rewrite_journal_lag", (await second.GetAsync("/metrics")).Body);
        Assert.DoesNotContain(first.Log.Lines.Concat(second.Log.Lines), line => line.Contains(Secret));
    }

    [Fact]
    public async Task A_new_replica_is_not_ready_and_counts_nothing_until_it_has_reached_the_stream()
    {
        using var nats = new NatsServer();
        nats.Kill();
        using var shop = new LiveShop { Journal = nats.Url };
        await using var service = shop.Serve();

        Assert.False(await service.Client.IsReadyAsync());
        Assert.Equal("catching_up", (string?)(await service.PostAsync("/rewrite", Query)).Json["code"]);

        nats.Start();
        await Eventually.HoldsAsync(service.Client.IsReadyAsync);
        Assert.Equal(2, await service.Client.CountAsync(Kesk));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_replica_whose_place_has_left_the_stream_says_so_until_it_is_rebuilt(bool isReplaced)
    {
        using var nats = new NatsServer();
        using var shop = new LiveShop { Journal = nats.Url };
        await using var running = await ReadyAsync(shop);
        await running.Client.WriteAsync("DELETE", null, "/A1");
        await using var connection = new NatsConnection(new NatsOpts { Url = nats.Url });
        var streams = new NatsJSContext(connection);
        await Task.Delay(300);

        await (isReplaced
            ? (Task)streams.DeleteStreamAsync("rewrite").AsTask()
            : streams.PurgeStreamAsync("rewrite", new()).AsTask());

        await using var late = isReplaced ? null : shop.Serve();
        var behind = late ?? running;
        await Eventually.HoldsAsync(
            async () => (string?)(await behind.PostAsync("/rewrite", Query)).Json["code"] == "changes_missed");
        Assert.Contains("Rebuild it", (await behind.GetAsync("/health/ready")).Body);
        Assert.Equal(!isReplaced, await running.Client.IsReadyAsync());

        shop.Export(string.Join('\n', LiveShop.Televisions.Split('\n').Where(row => !row.Contains("A1,"))));
        await Eventually.HoldsAsync(behind.Client.IsReadyAsync);
        Assert.Equal(1, await behind.Client.CountAsync(Kesk));
        await behind.Client.WriteAsync("DELETE", null, "/A2");
        Assert.Equal(0, await behind.Client.CountAsync(Kesk));
    }

    [Theory]
    [InlineData($"nats://shop:{Secret}@127.0.0.1:port")]
    [InlineData($"http://shop:{Secret}@127.0.0.1:4222")]
    [InlineData($"shop:{Secret}@127.0.0.1:4222")]
    public async Task A_mistyped_URL_is_refused_without_being_shown(string url)
    {
        var run = await Shell.RunAsync(Shell.PaperSample, $"--Rewrite:Journal={url}");

        Assert.Contains("Rewrite:Journal: Expected a folder, or nats://", run.Error);
        Assert.DoesNotContain(Secret, run.Error);
    }

    private static async Task<Service> ReadyAsync(LiveShop shop)
    {
        var service = shop.Serve();
        await Eventually.HoldsAsync(service.Client.IsReadyAsync);
        return service;
    }
}
