using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using RewriteService.Core.Requests;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.OpenApi;

public sealed class OpenApiTests(Service service) : IClassFixture<Service>
{
    private const string Route = "/swagger/v1/swagger.json";

    [Fact]
    public async Task Swagger_UI_is_served()
    {
        Assert.Contains("swagger-ui", (await service.GetAsync("/swagger")).Body);
        Assert.Equal(HttpStatusCode.OK, (await service.GetAsync("/swagger/swagger-ui-bundle.js")).Status);
    }

    [Fact]
    public async Task The_committed_document_is_current()
    {
        var path = Path.Combine(Shell.RepositoryRoot, "docs", "openapi.json");
        var served = (await service.GetAsync(Route)).Body.ReplaceLineEndings("\n") + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") == "1")
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(
            JsonNode.DeepEquals(JsonNode.Parse(served), JsonNode.Parse(await File.ReadAllTextAsync(path))),
            "docs/openapi.json is out of date. Run this test with UPDATE_OPENAPI=1, and review the change.");
    }

    [Theory]
    [InlineData("/rewrite")]
    [InlineData("/search")]
    public async Task Every_example_body_runs_on_the_samples_and_shows_a_relaxation(string route)
    {
        var examples = Examples((await service.GetAsync(Route)).Json, route);

        Assert.NotEmpty(examples);
        foreach (var (name, example) in examples)
        {
            var reply = await service.PostAsync(route, example!["value"]!.ToJsonString());
            Assert.True(reply.Status == HttpStatusCode.OK, $"{name}: {reply.Body}");
            Assert.True((string?)(reply.Json["rewrite"] ?? reply.Json)["status"] == "relaxed", $"{name}: {reply.Body}");
            Assert.NotEqual(0, reply.Json["hits"]?.AsArray().Count);
        }
    }

    [Fact]
    public async Task Every_GET_runs_with_its_example_parameters()
    {
        var routes = (await service.GetAsync(Route)).Json["paths"]!.AsObject()
            .Where(route => route.Value!["get"] is not null).ToList();

        Assert.Contains(routes, route => route.Key == "/tables/{table}/distances");
        foreach (var (route, operations) in routes)
        {
            var url = route + "?";
            foreach (var parameter in operations!["get"]!["parameters"]?.AsArray() ?? [])
            {
                var (name, example) =
                    ((string)parameter!["name"]!, (parameter["example"] as JsonArray)?[0] ?? parameter["example"]);
                url = example is null ? url
                    : (string?)parameter["in"] == "path" ? url.Replace($"{{{name}}}", $"{example}")
                    : $"{url}{name}={example}&";
            }

            var reply = await service.GetAsync(url);
            Assert.True(reply.Status == HttpStatusCode.OK, $"{url}: {reply.Body}");
        }
    }

    [Fact]
    public async Task The_described_fields_are_those_that_the_reader_accepts()
    {
        var schemas = (await service.GetAsync(Route)).Json["components"]!["schemas"]!;
        string[] forms =
            [.. schemas["Condition"]!["oneOf"]!.AsArray().Select(form => ((string)form!["$ref"]!).Split('/')[^1])];

        Assert.Equal(
            "Value Values ValueCondition ValuesCondition AllCondition RangeCondition NearCondition ExcludeCondition",
            string.Join(' ', forms));
        Assert.Equal(Offered("""{"?": 1}"""), Fields("SearchRequest").Order());
        Assert.Equal(Offered("""{"query": {"a": {"?": 1}}}"""), forms.SelectMany(Fields).Distinct().Order());
        Assert.Equal(["from", "size", "sort"], Fields("SearchRequest").Except(Fields("RewriteRequest")));
        foreach (var choice in (string[])["algorithm", "dependencies", "trigger", "countBy"])
        {
            var described = schemas["RewriteRequest"]!["properties"]![choice]!["enum"]!.AsArray()
                .Select(name => (string)name!);
            Assert.Equal(Offered($$"""{"{{choice}}": "?"}"""), described.Order());
        }

        IEnumerable<string> Fields(string schema) =>
            schemas[schema]!["properties"]?.AsObject().Select(field => field.Key) ?? [];
    }

    [Fact]
    public async Task A_service_with_its_own_catalog_leads_with_an_example_on_it()
    {
        await using var own = Service.Serving(Shell.PaperSample);

        var (name, example) = Examples((await own.GetAsync(Route)).Json, "/rewrite").First();

        Assert.Equal("A query on tv", name);
        Assert.Equal(HttpStatusCode.OK, (await own.PostAsync("/rewrite", example!["value"]!.ToJsonString())).Status);
    }

    [Fact]
    public async Task Behind_a_key_the_document_shows_nothing_of_the_tables()
    {
        await using var guarded = Service.Serving(Shell.PaperSample, ("Rewrite:ApiKeys:0", "secret"));

        Assert.Equal((await service.GetAsync(Route)).Body, (await guarded.GetAsync(Route)).Body);
    }

    private static JsonObject Examples(JsonNode document, string route) =>
        document["paths"]![route]!["post"]!["requestBody"]!["content"]!["application/json"]!["examples"]!.AsObject();

    /// <summary>The names that the reader offers in place of the unknown one in a request.</summary>
    private static IEnumerable<string> Offered(string request)
    {
        Faults faults = new();
        RequestReader.Read(Encoding.UTF8.GetBytes(request), faults);
        return Assert.Throws<RequestException>(faults.ThrowIfAny).Faults[0].Message.Split("one of: ")[1].TrimEnd('.')
            .Split(", ").Order();
    }
}
