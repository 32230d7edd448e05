using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Guards;
using RewriteService.Problems;
using RewriteService.Settings;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Guards;

/// <summary>Admission in front of endpoints that misbehave.</summary>
public sealed class AdmissionTests : IDisposable
{
    private readonly ServiceProvider _services = new ServiceCollection().AddMetrics().BuildServiceProvider();
    private readonly Lanes _lanes;

    public AdmissionTests() => _lanes = new Lanes(Settings(deadline: "600"), _services.GetRequiredService<IMeterFactory>());

    public void Dispose()
    {
        _lanes.Dispose();
        _services.Dispose();
    }

    [Fact]
    public async Task A_request_that_waits_for_its_backend_holds_no_place()
    {
        TaskCompletionSource backend = new();
        var waiting = 0;

        Task[] calls =
        [
            .. Enumerable.Range(0, 10).Select(_ => RunAsync("600", _ =>
            {
                Interlocked.Increment(ref waiting);
                return backend.Task;
            })),
        ];

        await Eventually.HoldsAsync(() => waiting == calls.Length && _lanes.Ordinary.AttemptAcquire().IsAcquired);
        backend.SetResult();
        await Task.WhenAll(calls);
    }

    [Fact]
    public async Task The_deadline_stops_an_endpoint_that_computes_and_frees_its_place()
    {
        var failure = await Assert.ThrowsAsync<ProblemException>(() => RunAsync("0.5", turn =>
        {
            if (!turn.IsHeavy)
            {
                return null;
            }

            Assert.False(Thread.CurrentThread.IsThreadPoolThread);
            Assert.True(turn.Cancellation.WaitHandle.WaitOne(Eventually.Patience));
            throw new OperationCanceledException(turn.Cancellation);
        }));

        Assert.Equal(ProblemCodes.DeadlineExceeded, failure.Problem.Code);
        Assert.True(_lanes.Heavy.AttemptAcquire().IsAcquired);
    }

    private static ServiceSettings Settings(string deadline) => new(
        new ConfigurationBuilder().AddCommandLine(["--Rewrite:Concurrency=1", $"--Rewrite:DeadlineSeconds={deadline}"]).Build(), []);

    private Task RunAsync(string deadline, TryAnswer endpoint) =>
        new Admission(_lanes, Settings(deadline)).RunAsync(new DefaultHttpContext(), endpoint);
}
