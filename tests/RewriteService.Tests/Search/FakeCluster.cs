using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace RewriteService.Tests.Search;

/// <summary>Stands in for Elasticsearch on loopback: it keeps what it is sent, and replies as it is told.</summary>
internal sealed class FakeCluster : IAsyncDisposable
{
    private readonly WebApplication _server;

    private FakeCluster(RequestDelegate reply)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _server = builder.Build();
        _server.Run(async context =>
        {
            var request = context.Request;
            var body = await JsonNode.ParseAsync(request.Body);
            Requests.Enqueue(($"{request.Path}{request.QueryString}", request.Headers.Authorization, body!));
            await reply(context);
        });
    }

    public ConcurrentQueue<(string Url, string? Authorization, JsonNode Body)> Requests { get; } = new();

    public string Url => _server.Urls.Single();

    public static async Task<FakeCluster> StartAsync(RequestDelegate reply)
    {
        var cluster = new FakeCluster(reply);
        await cluster._server.StartAsync();
        return cluster;
    }

    public static Task<FakeCluster> ReplyingAsync(string body, int status = StatusCodes.Status200OK) => StartAsync(context =>
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(body);
    });

    public ValueTask DisposeAsync() => _server.DisposeAsync();
}
