using System.Text.Json.Nodes;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.CommandLine;

public sealed class CommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_built_snapshot_is_described_and_queried_like_its_source()
    {
        var snapshot = _folder.PathOf("new/tv.stats");

        Assert.Equal(0, (await Shell.RunAsync("build", Shell.PaperSample, "--out", snapshot)).ExitCode);

        var (built, source) = (await Json("inspect", _folder.PathOf("new"), "--json"), await Json("inspect", Shell.PaperSample, "--json"));
        Assert.Equal((10, (string?)source["snapshot"]), ((int?)built["items"], (string?)built["snapshot"]));
        var answer =
            await Shell.RunAsync("query", snapshot, "brand=Samsung", "type=LED", "diagonal=50", "-k", "3", "-T", "15", "--algorithm", "dp");
        Assert.StartsWith("Samsung (LED or LCD) (46, 50, 52 or 55 in)", answer.Output);
    }

    [Theory]
    [InlineData("\"Sony\"", "brand=sony")]
    [InlineData("{\"values\":[\"Sony\",\"Sharp\"]}", "brand=Sony", "BRAND=Sharp")]
    [InlineData("{\"exclude\":[\"Sony\"]}", "brand!=Sony")]
    [InlineData("{\"min\":46,\"max\":52}", "diagonal=46..52in")]
    [InlineData("{\"max\":46}", "diagonal=..46")]
    [InlineData("{\"min\":46,\"max\":52}", "diagonal>=46", "diagonal<=52")]
    [InlineData("{\"value\":\"LED\",\"locked\":true}", "type={\"value\": \"led\", \"locked\": true}")]
    [InlineData("\"Sharp\"", "sharp", "telly")]
    public async Task A_condition_can_be_typed_in_a_shell(string requested, params string[] conditions)
    {
        var answer = await Json(["query", Shell.PaperSample, .. conditions, "--json"]);

        Assert.Equal(requested, answer["attributes"]![0]!["requested"]!.ToJsonString());
    }

    [Theory]
    [InlineData("Did you mean 'brand'?", "query", "SAMPLE", "brnad=Sony")]
    [InlineData("1 to 10000", "query", "SAMPLE", "brand=Sony", "-k", "0")]
    [InlineData("Unknown option '--algoritm'", "query", "SAMPLE", "brand=Sony", "--algoritm", "dp")]
    [InlineData("not valid JSON", "query", "SAMPLE", "brand={")]
    [InlineData("--out", "build", "SAMPLE")]
    [InlineData("ends in .stats", "build", "SAMPLE", "--out", "catalog.csv")]
    [InlineData("no-such.csv", "inspect", "no-such.csv")]
    [InlineData("has no table 'radios'", "inspect", "SAMPLE", "--table", "radios")]
    [InlineData("Did you mean 'inspect'?", "inspcet", "SAMPLE")]
    public async Task Bad_input_exits_with_its_cause_and_no_stack_trace(string cause, params string[] args)
    {
        var run = await Shell.RunAsync([.. args.Select(arg => arg == "SAMPLE" ? Shell.PaperSample : arg)]);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    [Fact]
    public async Task Catalog_text_stays_text_in_a_terminal()
    {
        _folder.Write("catalog.csv", "brand\n[red]Acme\n\u001b[2JBolt\n");
        var settings =
            _folder.Write("table.json", """{ "catalog": "catalog.csv", "attributes": { "brand": { "type": "categorical" } } }""");

        var run = await Shell.RunAsync("inspect", settings);

        Assert.Contains("[red]Acme (1)", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Fact]
    public async Task Markup_in_a_brand_does_not_cost_the_column()
    {
        var catalog = _folder.Write("shop.csv", "brand,price\n<b>Acme</b>,10\nBolt,20\nBolt,30\n");

        Assert.Equal(2, (int?)(await Json("inspect", catalog, "--json"))["attributes"]![0]!["distinct"]);
    }

    private static async Task<JsonNode> Json(params string[] args)
    {
        var run = await Shell.RunAsync(args);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Output)!;
    }
}
