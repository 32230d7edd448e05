using Microsoft.Extensions.Configuration.Memory;
using RewriteService.Settings;
using Serilog;
using Serilog.Extensions.Logging;

namespace RewriteService.Telemetry;

/// <summary>
/// Serilog writes to standard error, off the request's thread. Levels are the usual Logging:LogLevel settings.
/// </summary>
internal static class LoggingSetup
{
    public static void AddLogging(this WebApplicationBuilder builder, ServiceSettings settings, Terminal terminal)
    {
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource
        {
            InitialData = new Dictionary<string, string?>
            {
                ["Logging:LogLevel:Microsoft"] = nameof(LogLevel.Warning),
                ["Logging:LogLevel:System"] = nameof(LogLevel.Warning),

                // While this one is on at any level, ASP.NET makes an activity and a scope for every request.
                ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = nameof(LogLevel.None),

                // This one repeats a failure to start, with its stack trace.
                ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = nameof(LogLevel.Critical),
            },
        });
        var sink = new TerminalSink(terminal, settings.Format());
        builder.Logging.ClearProviders().Services.AddSingleton<ILoggerProvider>(_ => new SerilogLoggerProvider(
            new LoggerConfiguration().MinimumLevel.Verbose().WriteTo.Async(to => to.Sink(sink)).CreateLogger(),
            dispose: true));
    }

    /// <summary>
    /// Text for a person at a terminal, and JSON for whatever collects a container's or a service's output.
    /// </summary>
    public static LogFormat Format(this ServiceSettings settings) => settings.LogFormat
        ?? (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("DOTNET_RUNNING_IN_CONTAINER") == "true"
            ? LogFormat.Json
            : LogFormat.Text);
}
