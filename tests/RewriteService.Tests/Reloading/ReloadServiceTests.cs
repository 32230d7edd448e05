using System.Net;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Reloading;

public sealed class ReloadServiceTests
{
    [Fact]
    public async Task The_running_service_follows_its_folder_and_tells_of_a_bad_file()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("shoes.stats", SnapshotFiles.Of(("shoes", 1)));
        await using var service = Service.Serving(folder.Path, ("Rewrite:ReloadSeconds", "0.02"));
        Assert.Equal(1, await CountAsync());

        folder.Write("shoes.stats", SnapshotFiles.Of(("shoes", 2)));
        await Eventually.HoldsAsync(async () => await CountAsync() == 2);

        folder.Write("shoes.stats", "no snapshot");
        await Eventually.HoldsAsync(
            () => service.Log.Lines.Any(line => line.StartsWith("Error", StringComparison.Ordinal)
            && line.Contains("magic number")));
        Assert.Equal(2, await CountAsync());
        Assert.Contains(
            "magic number", (string?)(await service.GetAsync("/tables")).Json[0]!["reloadError"]!["message"]);
        Assert.NotNull((await service.GetAsync("/tables/shoes")).Json["reloadError"]);
        Assert.Equal(HttpStatusCode.OK, (await service.GetAsync("/health/ready")).Status);

        File.Delete(path);
        await Eventually.HoldsAsync(
            async () => (await service.GetAsync("/health/ready")).Status == HttpStatusCode.ServiceUnavailable);
        Assert.Equal(HttpStatusCode.NotFound, (await service.GetAsync("/tables/shoes")).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await service.PostAsync("/rewrite", """{"text": "red"}""")).Status);

        async Task<int> CountAsync() =>
            (int)(await service.PostAsync("/rewrite", """{"query": {"color": "red"}}""")).Json["count"]!;
    }

    [Fact]
    public async Task A_check_that_throws_is_logged_and_the_next_one_runs()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.stats", SnapshotFiles.Of(("a", 1)));
        await using var service = Service.Serving(folder.Path, ("Rewrite:ReloadSeconds", "0.02"));
        service.Log.Logged += line => ObjectDisposedException.ThrowIf(line.Contains("Reloaded b"), service.Log);
        await service.GetAsync("/health/ready");

        folder.Write("b.stats", SnapshotFiles.Of(("b", 1)));
        await Eventually.HoldsAsync(() => service.Log.Lines.Any(line => line.Contains("ObjectDisposedException")));
        folder.Write("c.stats", SnapshotFiles.Of(("c", 1)));

        await Eventually.HoldsAsync(async () => (await service.GetAsync("/tables")).Json.AsArray().Count == 3);
    }
}
