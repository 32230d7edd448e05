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

    public AdmissionTests() =>
        _lanes = new Lanes(Settings(deadline: "600"), _services.GetRequiredService<IMeterFactory>());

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
            .. Enumerable.Range(0, 10).Select(_ => RunAsync("600", _ => (_, _) =>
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
    public async Task The_caller_hears_at_the_deadline_and_work_that_goes_on_keeps_its_place()
    {
        using ManualResetEventSlim uninterruptible = new();
        TaskCompletionSource<(Turn, bool)> started = new(TaskCreationOptions.RunContinuationsAsynchronously);

        var failure = await Assert.ThrowsAsync<ProblemException>(() => RunAsync("0.5", turn =>
        {
            if (turn.IsHeavy)
            {
                started.SetResult((turn, Thread.CurrentThread.IsThreadPoolThread));
                uninterruptible.Wait(Eventually.Patience);
            }

            return null;
        }));

        Assert.Equal(ProblemCodes.DeadlineExceeded, failure.Problem.Code);
        var (heavy, isOnPool) = await started.Task;
        Assert.True(heavy.Cancellation.IsCancellationRequested);
        Assert.False(isOnPool);
        Assert.False(_lanes.Heavy.AttemptAcquire().IsAcquired);
        uninterruptible.Set();
        await Eventually.HoldsAsync(() => _lanes.Heavy.AttemptAcquire().IsAcquired);
    }

    private static ServiceSettings Settings(string deadline) => new(
        new ConfigurationBuilder()
            .AddCommandLine(["--Rewrite:Concurrency=1", $"--Rewrite:DeadlineSeconds={deadline}"]).Build(), []);

    private Task RunAsync(string deadline, TryAnswer endpoint) =>
        new Admission(_lanes, Settings(deadline)).RunAsync(new DefaultHttpContext(), endpoint);
}
