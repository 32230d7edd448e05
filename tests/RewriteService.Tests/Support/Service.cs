using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Logging;

namespace RewriteService.Tests.Support;

/// <summary>The whole service, in process. With no settings it serves the samples.</summary>
public sealed class Service : WebApplicationFactory<Program>
{
    private readonly (string Name, string Value)[] _settings;
    private HttpClient? _client;

    public Service() => _settings = [];

    private Service((string, string)[] settings) => _settings = settings;

    public HttpClient Client => _client ??= CreateClient();

    public RecordedLog Log { get; } = new();

    public static Service With(params (string Name, string Value)[] settings) => new(settings);

    public static Service Serving(string path, params (string Name, string Value)[] settings) =>
        new([("Rewrite:Paths:0", path), .. settings]);

    public async Task<Reply> PostAsync(string route, string json) =>
        await Reply.OfAsync(await Client.PostAsync(route, new StringContent(json, Encoding.UTF8, "application/json")));

    public async Task<Reply> GetAsync(string route) => await Reply.OfAsync(await Client.GetAsync(route));

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseSetting("Logging:Serilog:LogLevel:Default", "None");
        builder.ConfigureLogging(logging => logging.AddProvider(Log));
        foreach (var (name, value) in _settings)
        {
            builder.UseSetting(name, value);
        }
    }
}

public sealed record Reply(HttpStatusCode Status, string? ContentType, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public static async Task<Reply> OfAsync(HttpResponseMessage response) =>
        new(response.StatusCode, response.Content.Headers.ContentType?.MediaType, await response.Content.ReadAsStringAsync());
}
