using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using RewriteService.Hosting;

namespace RewriteService.Tests.Hosting;

public sealed class ExitCodeTests
{
    [Fact]
    public async Task A_background_service_that_fails_ends_the_process_with_an_error()
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        var failing = new Failing();
        builder.Services.AddHostedService(_ => failing);
        using var host = builder.Build();
        using var error = new StringWriter();
        await host.StartAsync();

        failing.Work.SetException(new NotSupportedException("It cannot seek."));

        Assert.Equal(1, await ServiceHost.WaitForExitAsync(host, new Terminal(TextWriter.Null, error), default));
        Assert.Equal("error: Failing failed: It cannot seek.", error.ToString().Trim());
    }

    private sealed class Failing : BackgroundService
    {
        public TaskCompletionSource Work { get; } = new();

        protected override Task ExecuteAsync(CancellationToken stoppingToken) => Work.Task;
    }
}
