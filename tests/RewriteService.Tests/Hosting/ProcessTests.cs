using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Hosting;

public sealed class ProcessTests
{
    private const string Head = "POST /rewrite HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";

    private static readonly string HeadOfOrdinary = $"{Head}Content-Length: {Requests.Ordinary.Length}\r\n";

    [Fact]
    public async Task SIGTERM_lets_a_request_in_flight_finish_and_the_log_is_JSON_without_queries()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var service = await ServiceProcess.StartAsync("--Rewrite:DeadlineSeconds=600");
        using var caller = await service.SendAsync(HeadOfOrdinary + "Expect: 100-continue\r\n\r\n");
        Assert.Equal("HTTP/1.1 100 Continue", await caller.ReadLineAsync());

        using var signal = Process.Start("sh", ["-c", $"kill -TERM {service.Process.Id}"]);
        await Eventually.HoldsAsync(() => service.Log.Any(line => line.Contains("Stopping")));
        await caller.SendAsync(Requests.Ordinary);

        Assert.Contains("\"status\":\"relaxed\"", await caller.ReadToEndAsync());
        await service.Process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        Assert.Equal((0, ""), (service.Process.ExitCode, await service.Process.StandardOutput.ReadToEndAsync()));
        Assert.All(service.Log, line => Assert.Equal("Information", (string?)JsonNode.Parse(line)!["@l"]));
        Assert.Contains(service.Log, line => (string?)JsonNode.Parse(line)!["Table"] == "tv");
        Assert.DoesNotContain(service.Log, line => line.Contains("Samsung"));
    }

    [Fact]
    public async Task Slow_and_broken_bodies_hold_up_nobody_and_get_their_own_errors()
    {
        using var service = await ServiceProcess.StartAsync(
            "--Rewrite:Concurrency=1", "--Rewrite:QueueLength=16", "--Rewrite:DeadlineSeconds=4");
        var slow = await Task.WhenAll(Enumerable.Range(0, 32).Select(_ => service.SendAsync(HeadOfOrdinary + "\r\n{")));

        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Ordinary)).Status);
        (string Chunks, string Answer)[] bodies =
        [
            ($"{Requests.Ordinary.Length:x}\r\n{Requests.Ordinary}\r\n0\r\n\r\n", "\"status\":\"relaxed\""),
            ("zz\r\n", "bad_request"),
            ("ffffffff\r\n", "bad_request"),
            ($"{300_000:x}\r\n{new string(' ', 300_000)}\r\n0\r\n\r\n", "body_too_large"),
        ];
        foreach (var (chunks, answer) in bodies)
        {
            using var caller = await service.SendAsync($"{Head}Transfer-Encoding: chunked\r\n\r\n{chunks}");
            Assert.Contains(answer, await caller.ReadToEndAsync());
        }

        Array.ForEach(slow[1..], caller => caller.Dispose());
        Assert.Equal("HTTP/1.1 408 Request Timeout", await slow[0].ReadLineAsync());
        slow[0].Dispose();

        // Those who hung up made no bad request.
        Assert.Contains(
            """{code="bad_request",status="400"} 2""" + "\n", await service.Client.GetStringAsync("/metrics"));
        Assert.All(service.Log, line => Assert.Equal("Information", (string?)JsonNode.Parse(line)!["@l"]));
    }

    [Fact]
    public async Task A_logged_query_cannot_forge_a_line()
    {
        using var service = await ServiceProcess.StartAsync(
            "--Rewrite:LogFormat=text", "--Rewrite:LogQueries=true", "--Rewrite:LogRequests=true");

        await service.PostAsync("/rewrite?private", """{"query": {"brand": "x\r\nforged\u001b[2J\u2028forged"}}""");

        await Eventually.HoldsAsync(() => service.Log.Any(line => line.Contains("POST /rewrite answered 200")));
        Assert.Single(service.Log, line => line.Contains("forged"));
        Assert.All(service.Log, line => Assert.Matches(@"^\d\d:\d\d:\d\d [^\p{Cc}\u2028]*$", line));
        Assert.DoesNotContain(service.Log, line => line.Contains("private"));
    }
}
