using System.Net;
using System.Text.Json.Nodes;

namespace RewriteService.Tests.Support;

public static class ShopRequests
{
    public static async Task<Reply> SendAsync(
        this HttpClient client, string method, string route, string? body = null, string? key = LiveShop.Key)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), route);
        request.Content = body is null ? null : new StringContent(body);
        if (key is not null)
        {
            request.Headers.Add("X-Api-Key", key);
        }

        return await Reply.OfAsync(await client.SendAsync(request));
    }

    /// <summary>A write that must succeed.</summary>
    public static async Task<JsonNode> WriteAsync(
        this HttpClient client, string method, string? body, string below = "") =>
        Succeeded(await client.SendAsync(method, LiveShop.Items + below, body));

    /// <summary>The detail of a write that must get a 400.</summary>
    public static async Task<string?> RefusalAsync(
        this HttpClient client, string method, string? body, string below = "")
    {
        var reply = await client.SendAsync(method, LiveShop.Items + below, body);
        Assert.True(reply.Status == HttpStatusCode.BadRequest, $"{method} {below} {body}: {reply.Body}");
        return (string?)reply.Json["detail"];
    }

    /// <summary>How many items match a query as it stands.</summary>
    public static Task<int> CountAsync(this HttpClient client, string query) =>
        client.CountByAsync($"\"query\": {query}");

    /// <param name="fields">Those of the request.</param>
    public static async Task<int> CountByAsync(this HttpClient client, string fields) =>
        (int)Succeeded(await client.SendAsync("POST", "/rewrite", $$"""{"table": "shop", {{fields}}}"""))
            ["originalCount"]!;

    /// <summary>The items that the embedded index has for a query that matches some.</summary>
    public static async Task<List<JsonNode>> FindAsync(this HttpClient client, string query)
    {
        var request = $$"""{"table": "shop", "k": 1, "size": 1000, "query": {{query}}}""";
        Reply reply = null!;
        await Eventually.HoldsAsync(async () =>
        {
            reply = await client.SendAsync("POST", "/search", request);
            return (string?)reply.Json["code"] is not ("index_building" or "deadline_exceeded");
        });
        return [.. Succeeded(reply)["hits"]!.AsArray().Select(hit => hit!["item"]!)];
    }

    public static async Task<bool> IsReadyAsync(this HttpClient client) =>
        (await client.SendAsync("GET", "/health/ready")).Status == HttpStatusCode.OK;

    private static JsonNode Succeeded(Reply reply)
    {
        Assert.True(reply.Status == HttpStatusCode.OK, reply.Body);
        return reply.Json;
    }
}
