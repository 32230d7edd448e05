using RewriteService.CommandLine;
using RewriteService.Guards;
using RewriteService.Playground;
using RewriteService.Problems;
using RewriteService.Rewriting;
using RewriteService.Search;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Hosting;

/// <summary>Wires the features into a web application.</summary>
internal static class ServiceHost
{
    public const string DefaultUrl = "http://localhost:8080";

    /// <param name="settings">As on a command line: --Rewrite:Name=value.</param>
    public static WebApplication Build(string[] settings, string[] paths, Terminal terminal)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = settings, ContentRootPath = AppContext.BaseDirectory });
        if (string.IsNullOrEmpty(builder.Configuration["urls"]))
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }

        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
        builder.AddTelemetry();
        builder.Services.AddSingleton<RewriteRunner>();
        builder.AddSearch();
        builder.Services.AddSingleton(services =>
        {
            string[] all = [.. paths, .. services.GetRequiredService<IConfiguration>().GetSection("Rewrite:Paths").Get<string[]>() ?? []];
            return new TableStore(all.Length == 0 ? Samples.Load() : [.. all.SelectMany(path => TableArguments.Load(terminal, path, null, default))]);
        });

        var app = builder.Build();
        app.Services.GetRequiredService<TableStore>();
        app.UseProblems();
        app.MapRewrite();
        app.MapSearch();
        app.MapTables();
        app.MapPlayground();
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", () => "ready");
        app.MapPrometheusScrapingEndpoint();
        return app;
    }
}
