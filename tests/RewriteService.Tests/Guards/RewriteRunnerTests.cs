using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Settings;
using RewriteService.Tables;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Guards;

public sealed class RewriteRunnerTests(Service service) : IClassFixture<Service>
{
    [Theory]
    [InlineData("/rewrite", Requests.Ordinary)]
    [InlineData("/rewrite", Requests.Heavy)]
    [InlineData("/search", Requests.Ordinary)]
    public async Task The_rewrites_time_is_sent_only_when_asked_for(string route, string body)
    {
        using var timed = new HttpRequestMessage(HttpMethod.Post, route) { Content = new StringContent(body) };
        timed.Headers.Add("X-Timing", "1");

        var (asked, unasked) = (await service.Client.SendAsync(timed), await service.Client.PostAsync(route, new StringContent(body)));

        Assert.Matches(@"(^|,)rewrite;dur=\d+\.\d{4}(,|$)", string.Join(',', asked.Headers.GetValues("Server-Timing")));
        Assert.False(unasked.Headers.Contains("Server-Timing"));
    }

    [Fact]
    public async Task A_rewrite_that_outlasts_its_slice_starts_again_whatever_the_heavy_ones_do()
    {
        var configuration = new ConfigurationBuilder().AddCommandLine(["--Rewrite:Concurrency=1", "--Rewrite:QueueTimeoutSeconds=600"]);
        using var lanes = ActivatorUtilities.CreateInstance<Lanes>(service.Services, new ServiceSettings(configuration.Build(), []));
        var runner = ActivatorUtilities.CreateInstance<RewriteRunner>(service.Services, lanes, new TimeSlice(TimeSpan.Zero));
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(Requests.Ordinary), new Faults());
        var query = service.Services.GetRequiredService<TableStore>().Current.Set.Resolve(request);
        Assert.True(lanes.Heavy.TryEnter() && lanes.Overrun.TryEnter());

        var answering = runner.RewriteAsync(new DefaultHttpContext(), query).AsTask();
        Assert.Equal(1, lanes.Overrun.Waiting);
        lanes.Overrun.Leave();

        Assert.Equal(Rewriter.Rewrite(query).Text, (await answering).Text);
    }
}
