using System.Net;
using System.Threading.RateLimiting;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Guards;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Guards;

/// <summary>Each lane is one wide here, and a test fills one by entering it.</summary>
public sealed class OverloadTests
{
    private static readonly string Padding = new(' ', 20_000);
    private static readonly string Large = Requests.Ordinary + Padding;

    [Fact]
    public async Task A_full_queue_sheds_at_once_while_health_answers_and_then_it_recovers()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:QueueLength", "2"));
        var place = Fill(lanes.Ordinary);
        Task<Reply>[] queued =
            [service.PostAsync("/rewrite", Requests.Ordinary), service.PostAsync("/rewrite", Requests.Ordinary)];
        await Eventually.HoldsAsync(() => Waiting(lanes.Ordinary) == 2);

        var shed = await service.Client.PostAsync("/rewrite", new StringContent(Requests.Ordinary));

        Assert.Equal(
            (HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(1)),
            (shed.StatusCode, shed.Headers.RetryAfter?.Delta));
        Assert.Equal("overloaded", (string?)(await Reply.OfAsync(shed)).Json["code"]);
        foreach (var route in (string[])["/health/live", "/health/ready", "/metrics"])
        {
            Assert.Equal(HttpStatusCode.OK, (await service.GetAsync(route)).Status);
        }

        place.Dispose();
        Assert.All(await Task.WhenAll(queued), reply => Assert.Equal(HttpStatusCode.OK, reply.Status));
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Ordinary)).Status);
    }

    [Fact]
    public async Task A_full_heavy_lane_sheds_its_own_work_and_nothing_ordinary()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:QueueTimeoutSeconds", "0.02"));
        Fill(lanes.Heavy);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/rewrite", Requests.Heavy)).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/rewrite", Large)).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await service.PostAsync("/search", Requests.Heavy)).Status);
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Ordinary)).Status);
        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/search", Requests.Ordinary)).Status);
        Assert.Equal(HttpStatusCode.OK, (await service.GetAsync("/tables/tv")).Status);
        Assert.Single(service.Log.Lines, line => line.Contains("overloaded"));
    }

    [Fact]
    public async Task A_request_that_is_heavy_twice_over_needs_one_place()
    {
        await using var service = Narrow(out _, ("Rewrite:QueueLength", "0"));

        Assert.Equal(HttpStatusCode.OK, (await service.PostAsync("/rewrite", Requests.Heavy + Padding)).Status);
    }

    [Fact]
    public async Task A_heavy_rewrite_waits_without_holding_an_ordinary_place_and_leaves_with_its_caller()
    {
        await using var service = Narrow(out var lanes);
        Fill(lanes.Heavy);
        using var caller = new CancellationTokenSource();
        var call = service.Client.PostAsync("/rewrite", new StringContent(Requests.Heavy), caller.Token);
        await Eventually.HoldsAsync(() => Waiting(lanes.Heavy) == 1);
        Fill(lanes.Ordinary);

        await caller.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await Eventually.HoldsAsync(() => Waiting(lanes.Heavy) == 0);
        Assert.DoesNotContain(service.Log.Lines, line => !line.StartsWith("Information", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_deadline_ends_a_wait_in_any_lane()
    {
        await using var service = Narrow(out var lanes, ("Rewrite:DeadlineSeconds", "0.2"));
        Fill(lanes.Heavy);
        Fill(lanes.Ordinary);

        foreach (var (route, body) in ((string, string)[])[("/rewrite", Large), ("/search", Requests.Ordinary)])
        {
            // On a busy machine the time can run out before the body is read, which is another error.
            await Eventually.HoldsAsync(
                async () => await service.PostAsync(route, body) is { Status: HttpStatusCode.GatewayTimeout } reply
                && (string?)reply.Json["code"] == "deadline_exceeded");
        }
    }

    [Fact]
    public async Task A_burst_of_ordinary_requests_is_not_shed_by_default()
    {
        await using var service = Service.Serving(Shell.PaperSample, ("Rewrite:QueueTimeoutSeconds", "60"));
        await service.GetAsync("/health/ready");

        var replies =
            await Task.WhenAll(Enumerable.Range(0, 256).Select(_ => service.PostAsync("/rewrite", Requests.Ordinary)));

        Assert.All(replies, reply => Assert.Equal(HttpStatusCode.OK, reply.Status));
    }

    private static RateLimitLease Fill(ConcurrencyLimiter lane)
    {
        var place = lane.AttemptAcquire();
        Assert.True(place.IsAcquired);
        return place;
    }

    private static long Waiting(ConcurrencyLimiter lane) => lane.GetStatistics()!.CurrentQueuedCount;

    private static Service Narrow(out Lanes lanes, params (string, string)[] settings)
    {
        var service = Service.Serving(
            Shell.PaperSample,
            [
                ("Rewrite:Concurrency", "1"),
                ("Rewrite:QueueTimeoutSeconds", "600"),
                ("Rewrite:DeadlineSeconds", "600"),
                .. settings,
            ]);
        lanes = service.Services.GetRequiredService<Lanes>();
        return service;
    }
}
