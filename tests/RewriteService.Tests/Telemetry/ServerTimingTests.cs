using RewriteService.Tests.Support;

namespace RewriteService.Tests.Telemetry;

public sealed class ServerTimingTests(Service service) : IClassFixture<Service>
{
    [Theory]
    [InlineData("/rewrite", Requests.Ordinary)]
    [InlineData("/rewrite", Requests.Heavy)]
    [InlineData("/search", Requests.Ordinary)]
    public async Task The_rewrites_time_is_sent_only_when_asked_for(string route, string body)
    {
        using var timed = new HttpRequestMessage(HttpMethod.Post, route) { Content = new StringContent(body) };
        timed.Headers.Add("X-Timing", "1");

        var (asked, unasked) =
            (await service.Client.SendAsync(timed), await service.Client.PostAsync(route, new StringContent(body)));

        Assert.Matches(@"(^|,)rewrite;dur=\d+\.\d{4}(,|$)", string.Join(',', asked.Headers.GetValues("Server-Timing")));
        Assert.False(unasked.Headers.Contains("Server-Timing"));
    }
}
