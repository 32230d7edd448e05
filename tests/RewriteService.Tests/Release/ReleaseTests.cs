using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Release;

/// <summary>Holds this build to what record.sh saw release 1.0.0 do. Those files are never recorded again.</summary>
public sealed partial class ReleaseTests
{
    public static TheoryData<string> Commands => [.. File.ReadLines(Exchange.PathOf("1.0.0", "flags.txt"))];

    public static TheoryData<string> TableJsonFiles =>
        [.. new DirectoryInfo(Exchange.PathOf("1.0.0", "init")).GetFiles("*.table.json").Select(file => file.Name)];

    [Fact]
    public async Task With_the_released_settings_no_answer_or_metric_has_lost_anything()
    {
        var settings = File.ReadLines(Exchange.PathOf("Inputs", "settings.txt")).Select(line => line.Split('=', 2));
        await using var service = Service.With([.. settings.Select(setting => (setting[0], setting[1]))]);
        service.Client.DefaultRequestHeaders.Add("X-Api-Key", "pinned-key");

        await AssertNothingLostAsync(service, Exchange.Released);

        var series = (await service.GetAsync("/metrics")).Body.Split('\n').Select(line => Values().Replace(line, ""));
        Assert.Empty(File.ReadLines(Exchange.PathOf("1.0.0", "metrics.txt")).Except(series));
    }

    [Fact]
    public async Task A_released_snapshot_gives_the_answers_that_its_catalog_gave()
    {
        await using var service = Service.Serving(Exchange.PathOf("1.0.0", "televisions.stats"));
        var answered = Exchange.Released.Where(exchange =>
            exchange.Request.StartsWith("GET /tables/televisions", StringComparison.Ordinal)
            || (exchange.Sent is not null && (string?)exchange.Body!["table"] == "televisions"));

        await AssertNothingLostAsync(service, [.. answered]);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task A_command_keeps_its_flags(string commandAndFlags)
    {
        var words = commandAndFlags.Split(' ');

        var help = await Shell.RunAsync(words[0], "--help");

        Assert.Contains($"rewrite {words[0]} ", help.Output);
        Assert.Empty(words[1..].Except(Flags().Matches(help.Output).SelectMany(flags => flags.Value.Split(", "))));
    }

    [Theory]
    [MemberData(nameof(TableJsonFiles))]
    public async Task A_table_json_that_init_wrote_gives_the_table_and_the_answer_that_it_did(string file)
    {
        using var folder = new TemporaryFolder();
        var name = file.Split('.')[0];
        var tableJson = File.ReadAllText(Exchange.PathOf("1.0.0", "init", file));
        var catalog = (string)JsonNode.Parse(tableJson)!["catalog"]!;
        var sample = Path.Combine(Shell.RepositoryRoot, "samples", name, catalog);
        var source = File.Exists(sample) ? sample : Exchange.PathOf("Inputs", "catalogs", catalog);
        File.Copy(source, folder.PathOf(catalog));
        var path = folder.Write("table.json", tableJson);
        var answer = Recorded($"{name}.answer.json");
        var conditions = answer["attributes"]!.AsArray().Select(entry => $"{entry!["name"]}={entry["requested"]}");

        var table = await RunAsync(["inspect", path, "--json"]);
        var later = await RunAsync(["query", path, .. conditions, "-k", "2", "--json"]);

        // The histograms of nested variants are now in variants, so an estimate of products is scaled from them.
        if ((string?)table["countBy"] == "product")
        {
            answer.AsObject().Remove("estimate");
        }

        AssertNone(Promise.Losses(request: null, Recorded($"{name}.inspected.json"), table));
        AssertNone(Promise.Losses(request: null, answer, later));

        static JsonNode Recorded(string file) =>
            JsonNode.Parse(File.ReadAllText(Exchange.PathOf("1.0.0", "init", file)))!;
    }

    private static async Task<JsonNode> RunAsync(string[] command)
    {
        var shell = await Shell.RunAsync(command);
        Assert.True(shell.ExitCode == 0, shell.Error);
        return JsonNode.Parse(shell.Output)!;
    }

    private static async Task AssertNothingLostAsync(Service service, IReadOnlyList<Exchange> exchanges)
    {
        Assert.NotEmpty(exchanges);
        List<string> losses = [];
        foreach (var exchange in exchanges)
        {
            losses.AddRange(await exchange.LossesAsync(service));
        }

        AssertNone(losses);
    }

    private static void AssertNone(IReadOnlyList<string> losses) =>
        Assert.True(losses.Count == 0, string.Join('\n', losses));

    [GeneratedRegex("""="[^"]*"| \S+$""")]
    private static partial Regex Values();

    [GeneratedRegex(@"(?<=^  )-[^\s,]+(, -[^\s,]+)*", RegexOptions.Multiline)]
    private static partial Regex Flags();
}
