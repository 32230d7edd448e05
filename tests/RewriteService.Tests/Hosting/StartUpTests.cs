using System.Net;
using System.Net.Sockets;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Hosting;

public sealed class StartUpTests
{
    [Theory]
    [InlineData("--Rewrite:QueueLength=many", "Rewrite:QueueLength")]
    [InlineData("--Logging:LogLevel:Default=Loud", "Loud")]
    [InlineData("--OTEL_EXPORTER_OTLP_ENDPOINT=no url", "OTEL_EXPORTER_OTLP_ENDPOINT")]
    [InlineData("--port=1", "Unknown option")]
    [InlineData("absent.stats", "no file or folder 'absent.stats'")]
    public Task A_bad_argument_stops_it_with_the_cause(string argument, string cause) =>
        AssertStopsAsync(cause, argument);

    [Fact]
    public async Task A_bad_snapshot_stops_it_with_the_cause()
    {
        using var folder = new TemporaryFolder();

        await AssertStopsAsync(
            "cut.stats: the snapshot is truncated", folder.Write("cut.stats", SnapshotFiles.Of(("a", 1))[..50]));
    }

    [Fact]
    public async Task A_port_in_use_stops_it_with_the_cause()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();

        await AssertStopsAsync(
            $"{holder.LocalEndpoint}: address already in use", url: $"http://{holder.LocalEndpoint}");
    }

    private static async Task AssertStopsAsync(
        string cause, string argument = "--Rewrite:LogFormat=text", string url = "http://127.0.0.1:0")
    {
        var run = await Shell.RunAsync("serve", Shell.PaperSample, argument, "--urls", url)
            .WaitAsync(Eventually.Patience);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("Exception", run.Error);
    }
}
