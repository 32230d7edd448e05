using System.Net;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Guards;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Guards;

/// <summary>Each lane is one wide here, and a test fills one by entering it.</summary>
public sealed class OverloadTests
{
    private static readonly string Large = Requests.Ordinary + new string(' ', 20_000);

    [Fact]
    public async Task A_full_queue_sheds_at_once_while_health_answers_and_then_it_recovers()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:QueueLength", "2"));
        Assert.True(lanes.Rewrite.TryEnter());
        Task<Reply>[] queued = [service.PostAsync("/rewrite", Requests.Ordinary), service.PostAsync("/rewrite", Requests.Ordinary)];
        await Eventually.HoldsAsync(() => lanes.Rewrite.Waiting == 2);

        var shed = await service.Client.PostAsync("/rewrite", new StringContent(Requests.Ordinary));

        Assert.Equal((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(1)), (shed.StatusCode, shed.Headers.RetryAfter?.Delta));
        Assert.Equal("overloaded", (string?)(await Reply.OfAsync(shed)).Json["code"]);
        foreach (var route in (string[])["/health/live", "/health/ready", "/metrics", "/tables"])
        {
            Assert.Equal(HttpStatusCode.OK, (await service.GetAsync(route)).Status);
        }

        lanes.Rewrite.Leave();
        Assert.All(await Task.WhenAll(queued), reply => Assert.Equal(HttpStatusCode.OK, reply.Status));
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Ordinary)).Status);
    }

    [Fact]
    public async Task Full_heavy_and_search_lanes_shed_their_own_work_and_no_ordinary_rewrite()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:QueueTimeoutSeconds", "0.02"));
        Assert.True(lanes.Heavy.TryEnter() && lanes.Search.TryEnter());

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/rewrite", Requests.Heavy)).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/rewrite", Large)).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/search", Requests.Ordinary)).Status);
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Ordinary)).Status);
        Assert.Single(service.Log.Lines, line => line.Contains("overloaded"));
    }

    [Fact]
    public async Task A_heavy_rewrite_waits_without_holding_an_ordinary_place_and_leaves_with_its_caller()
    {
        await using var service = Narrow(out var lanes);
        Assert.True(lanes.Heavy.TryEnter());
        using var caller = new CancellationTokenSource();
        var call = service.Client.PostAsync("/rewrite", new StringContent(Requests.Heavy), caller.Token);
        await Eventually.HoldsAsync(() => lanes.Heavy.Waiting == 1);
        await Eventually.HoldsAsync(lanes.Rewrite.TryEnter);

        await caller.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await Eventually.HoldsAsync(() => lanes.Heavy.Waiting == 0);
        Assert.DoesNotContain(service.Log.Lines, line => !line.StartsWith("Information", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_deadline_ends_a_wait_in_any_lane()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:DeadlineSeconds", "0.2"));
        Assert.True(lanes.Heavy.TryEnter() && lanes.Search.TryEnter());

        foreach (var (route, body) in ((string, string)[])[("/rewrite", Requests.Heavy), ("/search", Requests.Ordinary)])
        {
            // On a busy machine the time can run out before the body is read, which is another error.
            await Eventually.HoldsAsync(async () => await service.PostAsync(route, body) is { Status: HttpStatusCode.GatewayTimeout } reply
                && (string?)reply.Json["code"] == "deadline_exceeded");
        }
    }

    [Fact]
    public async Task A_burst_of_ordinary_requests_is_not_shed_by_default()
    {
        await using var service = Service.Serving(Shell.PaperSample, ("Rewrite:QueueTimeoutSeconds", "60"));
        await service.GetAsync("/health/ready");

        var replies = await Task.WhenAll(Enumerable.Range(0, 256).Select(_ => service.PostAsync("/rewrite", Requests.Ordinary)));

        Assert.All(replies, reply => Assert.Equal(HttpStatusCode.OK, reply.Status));
    }

    private static Service Narrow(out Lanes lanes, params (string, string)[] settings)
    {
        var service = Service.Serving(
            Shell.PaperSample,
            [("Rewrite:Concurrency", "1"), ("Rewrite:QueueTimeoutSeconds", "600"), ("Rewrite:DeadlineSeconds", "600"), .. settings]);
        lanes = service.Services.GetRequiredService<Lanes>();
        return service;
    }
}
