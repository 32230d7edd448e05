using System.Net.Sockets;
using System.Security.Cryptography;
using RewriteService.Core;
using RewriteService.Guards;
using RewriteService.Live;
using RewriteService.OpenApi;
using RewriteService.Playground;
using RewriteService.Problems;
using RewriteService.Reloading;
using RewriteService.Rewriting;
using RewriteService.Search;
using RewriteService.Settings;
using RewriteService.Tables;
using RewriteService.Telemetry;
using RewriteService.Writing;

namespace RewriteService.Hosting;

/// <summary>Wires the features into a web application, and runs it.</summary>
internal static class ServiceHost
{
    // Settings are read once, so watching their files would only use up the machine's file watchers.
    private const string NoConfigurationReload = "--hostBuilder:reloadConfigOnChange=false";

    /// <summary>Serves until it is told to stop, and then until the requests in flight are answered.</summary>
    /// <param name="arguments">Settings as on a command line: --Rewrite:Name=value.</param>
    /// <exception cref="InputException">A setting, a table or an address cannot be used.</exception>
    /// <returns>The exit code.</returns>
    public static async Task<int> RunAsync(
        string[] arguments, string[] paths, Terminal terminal, CancellationToken cancellation)
    {
        await using var app =
            await ExplainingFaults("read the settings", () => Task.FromResult(Build(arguments, paths, terminal)));
        try
        {
            var startUp = app.Services.GetRequiredService<StartUp>();
            await startUp.LoadTablesAsync(terminal, cancellation);
            Wire(app);
            await ExplainingFaults("start", async () =>
            {
                await app.StartAsync(cancellation);
                return app;
            });
            startUp.Announce(app.Urls, app.Lifetime);
            return await WaitForExitAsync(app, terminal, cancellation);
        }
        finally
        {
            // After a failed start, background work must end as on request, or the framework logs it as a crash.
            app.Lifetime.StopApplication();
        }
    }

    /// <summary>The framework shuts down when a background service fails, just as if it had been asked to.</summary>
    public static async Task<int> WaitForExitAsync(IHost host, Terminal terminal, CancellationToken cancellation)
    {
        var services = host.Services.GetServices<IHostedService>().OfType<BackgroundService>().ToList();
        await host.WaitForShutdownAsync(cancellation);
        if (services.Find(service => service.ExecuteTask is { IsFaulted: true }) is not { } failed)
        {
            return 0;
        }

        terminal.Fail($"{failed.GetType().Name} failed: {failed.ExecuteTask!.Exception!.GetBaseException().Message}");
        return 1;
    }

    private static WebApplication Build(string[] arguments, string[] paths, Terminal terminal)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = [NoConfigurationReload, .. arguments],
            ContentRootPath = AppContext.BaseDirectory,
        });
        var settings = new ServiceSettings(builder.Configuration, paths);
        builder.UseListenAddresses();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services
            .AddSingleton(settings)
            .AddSingleton<StartUp>()
            .AddSingleton<ProblemWriter>()
            .AddSingleton<TableStore>()
            .AddSingleton<TableReloader>()
            .AddSingleton<ReloadTelemetry>()
            .AddHostedService<ReloadService>();
        builder.AddLogging(settings, terminal);
        builder.AddTelemetry();
        builder.AddGuards();
        builder.AddOpenApi();
        builder.AddRewrite();
        builder.AddLiveTables();
        builder.AddWriting();
        builder.AddSearch();
        return builder.Build();
    }

    private static void Wire(WebApplication app)
    {
        var settings = app.Services.GetRequiredService<ServiceSettings>();
        if (settings.LogRequests)
        {
            app.UseMiddleware<RequestLog>();
        }

        app.UseMiddleware<ProblemMiddleware>();
        app.UseGuards(settings);
        app.UseOpenApi();
        app.UseWarmUp();
        app.UseRouting();
        app.MapRewrite();
        app.MapSearch();
        app.MapTables();
        app.MapWriting();
        app.MapPlayground();
        app.MapHealth();
        app.MapPrometheusScrapingEndpoint().WithMetadata(new HttpMethodMetadata([HttpMethods.Get]));
    }

    /// <summary>
    /// The framework reports a bad level, certificate or address with exceptions of these types, and a clear message.
    /// </summary>
    private static async Task<WebApplication> ExplainingFaults(string action, Func<Task<WebApplication>> step)
    {
        try
        {
            return await step();
        }
        catch (Exception fault)
            when (fault is InvalidOperationException or InvalidDataException or FormatException or ArgumentException
            or SocketException or CryptographicException or IOException)
        {
            var cause = fault.GetBaseException().Message;
            var hint = fault.GetBaseException() is SocketException ? " Choose another address with --urls." : "";
            var message = fault.Message.Contains(cause, StringComparison.OrdinalIgnoreCase)
                ? fault.Message
                : $"{fault.Message} {cause}";
            throw new InputException($"Cannot {action}: {message.TrimEnd('.')}.{hint}", fault);
        }
    }
}
