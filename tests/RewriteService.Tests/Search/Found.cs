using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Search;

/// <summary>What /search found in one of the small invented catalogs.</summary>
internal sealed record Found(JsonNode Rewrite, JsonNode[] Hits)
{
    private static readonly string[] Folders =
        ["RewriteService.Tests/Search/Cases", "RewriteService.Catalogs.Tests/Cases"];

    public string Status => $"{Rewrite["status"]}";

    public int OriginalCount => (int)Rewrite["originalCount"]!;

    public int Count => (int)Rewrite["count"]!;

    public static string PathOf(string catalog) =>
        Folders.Select(folder => Path.Combine(Shell.RepositoryRoot, "tests", folder, catalog)).First(File.Exists);

    public static Task<Found> ForTextAsync(string catalog, string text) =>
        ForAsync(catalog, new JsonObject { ["text"] = text, ["size"] = 100 }.ToJsonString());

    /// <summary>Also checks that the index finds as many as the rewrite counted.</summary>
    public static async Task<Found> ForAsync(string catalog, string request)
    {
        await using var service = Service.Serving(PathOf(catalog));
        var reply = await service.PostAsync("/search", request);
        Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
        var json = reply.Json;
        TestContext.Current.TestOutputHelper?.WriteLine(json["rewrite"]!.ToJsonString());
        Assert.Equal((int)json["rewrite"]!["count"]!, (int)json["total"]!);
        return new Found(json["rewrite"]!, [.. json["hits"]!.AsArray().Select(hit => hit!)]);
    }

    /// <summary>One field of each hit's item.</summary>
    public string[] Each(string field) => [.. Hits.Select(hit => $"{hit["item"]![field]}")];
}
