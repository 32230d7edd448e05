using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using RewriteService.Core;

namespace RewriteService.Telemetry;

/// <summary>Metrics for Prometheus always; traces and metrics over OTLP when an endpoint is set.</summary>
internal static class TelemetrySetup
{
    /// <summary>The name of the service's meters and activity sources; a feature's own may add a suffix.</summary>
    public const string SourceName = "RewriteService";

    /// <summary>Room for every attribute of some hundreds of tables. The SDK's own limit is 2,000.</summary>
    private const int MaxAttributeSeries = 10_000;

    /// <exception cref="InputException">An OTLP endpoint is malformed.</exception>
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        var exportsMetrics = IsExported(configuration, "METRICS");
        var exportsTraces = IsExported(configuration, "TRACES");
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService(
                "rewrite-service", serviceVersion: typeof(TelemetrySetup).Assembly.GetName().Version?.ToString(3))
            .AddEnvironmentVariableDetector());

        // ASP.NET's own meters stay off: they would cost every request more than ours do. The runtime's are read only
        // when scraped.
        telemetry.WithMetrics(metrics =>
        {
            metrics
                .AddMeter(SourceName + "*", "System.Runtime")
                .AddView("rewrite.relaxations", new MetricStreamConfiguration { CardinalityLimit = MaxAttributeSeries })
                .AddPrometheusExporter(scrape =>
                {
                    scrape.ScopeInfoEnabled = false;
                    scrape.ScrapeResponseCacheDurationMilliseconds = 0;
                });
            if (exportsMetrics)
            {
                metrics.AddOtlpExporter();
            }
        });
        if (exportsTraces)
        {
            telemetry.WithTracing(traces => traces
                .AddSource(SourceName + "*")
                .AddAspNetCoreInstrumentation(requests => requests.Filter = context => context.Request.Path.IsApi())
                .AddOtlpExporter());
        }
    }

    private static bool IsExported(ConfigurationManager configuration, string signal)
    {
        string[] names = ["OTEL_EXPORTER_OTLP_ENDPOINT", $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"];
        var given = Array.FindAll(names, name => !string.IsNullOrWhiteSpace(configuration[name]));

        // The exporter would pass over a malformed address in silence, and send to its default.
        return Array.Find(given, name => !IsHttpUrl(configuration[name])) is { } malformed
            ? throw new InputException(
                $"{malformed}: Expected a URL such as http://collector:4317, but got '{configuration[malformed]}'.")
            : given.Length > 0;
    }

    private static bool IsHttpUrl(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
}
