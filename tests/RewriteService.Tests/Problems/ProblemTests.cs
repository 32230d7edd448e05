using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Problems;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Problems;

public sealed class ProblemTests(Service service) : IClassFixture<Service>
{
    [Theory]
    [InlineData("GET", "/nothing", 404, "unknown_route")]
    [InlineData("GET", "/swagger/nothing.js", 404, "unknown_route")]
    [InlineData("GET", "/swagger/v2/swagger.json", 404, "unknown_route")]
    [InlineData("GET", "/tables/tv/nothing", 404, "unknown_route")]
    [InlineData("GET", "/tables/nothing", 404, "unknown_table")]
    [InlineData("GET", "/tables/tv/distances", 400, "missing_field")]
    [InlineData("GET", "/tables/tv/distances?attribute=brand&from=Sony&limit=0", 400, "invalid_value")]
    [InlineData("POST", "/rewrite", 400, "invalid_json")]
    [InlineData("GET", "/rewrite", 405, "method_not_allowed")]
    [InlineData("DELETE", "/tables/tv", 405, "method_not_allowed")]
    [InlineData("POST", "/metrics", 405, "method_not_allowed")]
    public async Task Every_error_is_a_problem_with_a_stable_code(string method, string route, int status, string code)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), route);

        var reply = await Reply.OfAsync(await service.Client.SendAsync(request));

        Assert.Equal(((HttpStatusCode)status, "application/problem+json"), (reply.Status, reply.ContentType));
        Assert.Equal((status, code), ((int)reply.Json["status"]!, (string?)reply.Json["code"]));
    }

    [Theory]
    [InlineData("query", """{"arrival": "2027-02-30"}""", "query.arrival", "Expected a date such as")]
    [InlineData("query", """{"location": {"near": {"lat": 91, "lon": 0}}}""", "query.location.near.lat", "-90 to 90")]
    [InlineData("facets", """["twon"]""", "facets", "Did you mean 'town'?")]
    [InlineData("sort", """["prise:asc"]""", "sort", "Did you mean 'price'?")]
    [InlineData("sort", """["location"]""", "sort", "give it a \"near\"")]
    public async Task A_results_pages_fault_is_named(string name, string json, string field, string message)
    {
        var reply =
            await service.PostAsync("/search", $$"""{"table": "stays", "text": "sauna", "{{name}}": {{json}}}""");

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        var fault = Assert.Single(reply.Json["errors"]!.AsArray())!;
        Assert.Equal(field, (string?)fault["field"]);
        Assert.Contains(message, (string?)fault["message"]);
    }

    [Fact]
    public Task So_are_too_many_facets() => A_results_pages_fault_is_named(
        "facets", $"[{string.Join(',', Enumerable.Repeat("\"town\"", 21))}]", "facets", "at most 20 names, but got 21");

    [Fact]
    public async Task A_fault_of_our_own_is_logged_and_kept_from_the_caller()
    {
        RequestDelegate failing = _ => throw new InvalidOperationException("an inner secret");
        using var body = new MemoryStream();
        var context = new DefaultHttpContext { Response = { Body = body } };

        await ActivatorUtilities.CreateInstance<ProblemMiddleware>(service.Services, failing).InvokeAsync(context);

        var sent = System.Text.Encoding.UTF8.GetString(body.ToArray());
        Assert.Equal(500, context.Response.StatusCode);
        Assert.Contains("internal_error", sent);
        Assert.DoesNotContain("secret", sent);
        Assert.Contains(
            service.Log.Lines, line => line.Contains("an inner secret") && line.Contains(context.TraceIdentifier));
    }
}
