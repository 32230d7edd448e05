using System.Net;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Guards;

public sealed class AccessTests(AccessTests.Guarded guarded) : IClassFixture<AccessTests.Guarded>
{
    private const string Shop = "https://shop.example";

    [Theory]
    [InlineData("POST", "/rewrite")]
    [InlineData("POST", "/ReWrite/")]
    [InlineData("POST", "/%72ewrite")]
    [InlineData("POST", "/SEARCH")]
    [InlineData("GET", "/tables")]
    [InlineData("GET", "/Tables/tv")]
    [InlineData("GET", "/TABLES/tv/distances?attribute=brand&from=Sony")]
    [InlineData("GET", "/tables/tv/anything")]
    public async Task The_API_needs_a_key(string method, string route)
    {
        foreach (var wrong in (string?[])[null, "", "firs", "first1", "FIRST", "first,second"])
        {
            var reply = await Reply.OfAsync(await SendAsync(method, route, ("X-Api-Key", wrong)));
            Assert.Equal((HttpStatusCode.Unauthorized, "application/problem+json"), (reply.Status, reply.ContentType));
            Assert.Equal("unauthorized", (string?)reply.Json["code"]);
        }

        Assert.NotEqual(
            HttpStatusCode.Unauthorized, (await SendAsync(method, route, ("X-Api-Key", "first"))).StatusCode);
        Assert.NotEqual(
            HttpStatusCode.Unauthorized, (await SendAsync(method, route, ("x-api-key", "second"))).StatusCode);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/health/live")]
    [InlineData("/health/ready")]
    [InlineData("/metrics")]
    [InlineData("/swagger")]
    [InlineData("/swagger/v1/swagger.json")]
    public async Task The_rest_needs_none(string route) =>
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("GET", route)).StatusCode);

    [Fact]
    public async Task A_named_origin_passes_its_preflight_without_a_key()
    {
        var reply = await SendAsync(
            "OPTIONS",
            "/rewrite",
            ("Origin", Shop),
            ("Access-Control-Request-Method", "POST"),
            ("Access-Control-Request-Headers", "x-api-key"));

        Assert.Equal(HttpStatusCode.NoContent, reply.StatusCode);
        Assert.Equal([Shop], reply.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Equal(["x-api-key"], reply.Headers.GetValues("Access-Control-Allow-Headers"));
    }

    [Theory]
    [InlineData(Shop, "first", true)]
    [InlineData(Shop, "wrong", true)]
    [InlineData("https://shop.example.net", "first", false)]
    [InlineData("http://shop.example", "first", false)]
    public async Task Only_a_named_origin_may_read_answers_and_refusals(string origin, string key, bool mayRead)
    {
        var reply = await SendAsync("POST", "/rewrite", ("Origin", origin), ("X-Api-Key", key));

        Assert.Equal(mayRead, reply.Headers.Contains("Access-Control-Allow-Origin"));
    }

    private async Task<HttpResponseMessage> SendAsync(
        string method, string route, params (string Name, string? Value)[] headers)
    {
        using var request =
            new HttpRequestMessage(new HttpMethod(method), route) { Content = new StringContent(Requests.Ordinary) };
        foreach (var (name, value) in headers.Where(header => header.Value is not null))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await guarded.Service.Client.SendAsync(request);
    }

    public sealed class Guarded : IDisposable
    {
        public Service Service { get; } = Service.Serving(
            Shell.PaperSample,
            ("Rewrite:ApiKeys:0", "first"),
            ("Rewrite:ApiKeys:1", "second\n"),
            ("Rewrite:CorsOrigins:0", "https://Shop.Example:443/"));

        public void Dispose() => Service.Dispose();
    }
}
