using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Telemetry;

/// <summary>These start processes, since services in one process hear each other's meters.</summary>
public sealed class TelemetryTests
{
    [Fact]
    public async Task The_metrics_count_what_happened_and_no_request_adds_a_label()
    {
        using var folder = new TemporaryFolder();
        folder.Write("shoes.stats", SnapshotFiles.Of(("shoes", 2)));
        using var service = await ServiceProcess.StartAsync(folder.Path, "--Rewrite:ReloadSeconds=0.02");
        Assert.Contains("rewrite_reload_failures_total 0", await ScrapeAsync(service));

        await service.PostAsync("/rewrite", """
            {"table": " TV", "query": {"BRAND": "Samsung", "TYPE": "LED", "diagonal": 50},
             "k": 3, "T": 15, "algorithm": "DP"}
            """);
        await service.PostAsync("/rewrite", """{"table": "shoes", "query": {"color": "unheard"}}""");
        await service.PostAsync("/rewrite", """{"table": "unheard", "query": {"unheard": 1}}""");
        await service.PostAsync("/unheard", "");
        folder.Write("shoes.stats", "cut");
        await Eventually.HoldsAsync(
            async () => (await ScrapeAsync(service)).Contains("rewrite_reload_failing_files 1"));

        var series = await ScrapeAsync(service);
        Assert.Superset(
            new HashSet<string>
            {
                """rewrite_duration_seconds_count{algorithm="dp",status="relaxed",table="tv"} 1""",
                """rewrite_steps_sum{algorithm="dp"} 15""",
                """rewrite_relaxations_total{attribute="type",table="tv"} 1""",
                """rewrite_shortfalls_total{reason="catalog",table="shoes"} 1""",
                """rewrite_errors_total{code="unknown_table",status="404"} 1""",
                """rewrite_table_items{table="shoes"} 2""",
                """rewrite_queue_length{lane="heavy"} 0""",
            },
            series.ToHashSet());
        Assert.DoesNotContain("rewrite_reload_failures_total 0", series);
        Assert.Contains(
            series, line => line.StartsWith("rewrite_snapshot_age_seconds{table=\"shoes\"}", StringComparison.Ordinal));
        Assert.Equal(
            2, series.Count(line => line.StartsWith("rewrite_duration_seconds_count", StringComparison.Ordinal)));
        Assert.DoesNotContain(series, line => line.Contains("unheard") || line.Contains("attribute=\"brand\""));
    }

    [Fact]
    public async Task With_an_endpoint_set_it_exports_metrics_and_joins_the_callers_trace()
    {
        const string TraceId = "4bf92f3577b34da6a3ce929d0e0e4736";
        const string CallerSpanId = "00f067aa0ba902b7";
        ConcurrentQueue<(string? Path, string Body)> received = new();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async context =>
        {
            using var body =
                new StreamReader(context.Request.Body, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            received.Enqueue((context.Request.Path.Value, await body.ReadToEndAsync()));
        });
        await collector.StartAsync();
        using var service = await ServiceProcess.StartAsync(
            $"--OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.Single()}",
            "--OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "--OTEL_BSP_SCHEDULE_DELAY=50",
            "--OTEL_METRIC_EXPORT_INTERVAL=200");
        service.Client.DefaultRequestHeaders.Add("traceparent", $"00-{TraceId}-{CallerSpanId}-01");

        await service.PostAsync("/rewrite", Requests.Ordinary);

        await Eventually.HoldsAsync(() => Received("/v1/traces", Bytes(TraceId), "rewrite.algorithm")
            && Received("/v1/traces", Bytes(TraceId), Bytes(CallerSpanId), "POST /rewrite")
            && Received("/v1/metrics", "rewrite.duration", "rewrite-service"));
        Assert.DoesNotContain(received, export => export.Body.Contains("Samsung"));

        static string Bytes(string hex) => Encoding.Latin1.GetString(Convert.FromHexString(hex));

        bool Received(string path, params string[] parts) =>
            received.Any(export => export.Path == path && parts.All(export.Body.Contains));
    }

    private static async Task<string[]> ScrapeAsync(ServiceProcess service) =>
        (await service.Client.GetStringAsync("/metrics")).Replace("{}", "").Split('\n');
}
