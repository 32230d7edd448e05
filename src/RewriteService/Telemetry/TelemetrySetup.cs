using OpenTelemetry.Metrics;

namespace RewriteService.Telemetry;

internal static class TelemetrySetup
{
    /// <summary>The name of the service's meters and activity sources; a feature's own may add a suffix.</summary>
    public const string SourceName = "RewriteService";

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<RewriteTelemetry>();
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(SourceName + "*").AddPrometheusExporter());
    }
}
