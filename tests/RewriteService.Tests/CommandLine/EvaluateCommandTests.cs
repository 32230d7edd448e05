using System.Text.Json.Nodes;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.CommandLine;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Out => _folder.PathOf("new/report");

    private JsonNode Results => JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "results.json")))!;

    [Fact]
    public async Task It_evaluates_the_papers_example_and_names_a_bad_line()
    {
        var log = _folder.Write("log.jsonl", """
            {"query": {"brand": "Samsung", "type": "LED", "diagonal": 50}, "k": 3, "user": "ignored"}
            {"query": {"brnad": "Sony"}}
            """);

        var shell = await Shell.RunAsync("evaluate", Shell.PaperSample, "--queries", log, "--out", Out);

        Assert.Equal(0, shell.ExitCode);
        Assert.Contains("found fewer than 3 items", shell.Output);
        Assert.Contains("warning: log.jsonl, line 2: query.brnad", shell.Error);
        Assert.True(File.Exists(Path.Combine(Out, "report.html")));
        var dp = Results["runs"]!.AsArray().Single(run =>
            $"{run!["algorithm"]} {run["T"]} {run["epsilon"]} {run["dependencies"]}" == "dp 20 0.1 keep")!;
        Assert.Equal(0.4 / 3, (double)dp["meanDist"]!, 9);
        Assert.Equal((1, 3), ((double)dp["reachedK"]!, (double)dp["medianResults"]!));
    }

    [Fact]
    public async Task It_reads_a_log_of_shoppers_words()
    {
        var log = _folder.Write("log.txt", "samsung\r\nsony plasma\r\n");

        await Shell.RunAsync("evaluate", Shell.PaperSample, "--queries", log, "--out", Out, "-k", "3");

        Assert.Equal((2, 1), ((int)Results["workload"]!["queries"]!, (int)Results["workload"]!["fallShort"]!));
        Assert.Equal("sony plasma", (string?)Results["worstQueries"]![0]!["query"]);
    }

    [Fact]
    public async Task Without_a_log_it_generates_queries_and_says_so()
    {
        var shell = await Shell.RunAsync("evaluate", Shell.PaperSample, "--out", Out, "-k", "3", "--sample", "10", "--seed", "5");

        Assert.StartsWith("These queries were generated from the catalog (seed 5).", shell.Output);
        Assert.Equal(20, (int)Results["workload"]!["queries"]!);
    }

    [Fact]
    public async Task A_snapshot_is_refused_because_it_has_no_rows()
    {
        var snapshot = _folder.PathOf("tv.stats");
        await Shell.RunAsync("build", Shell.PaperSample, "--out", snapshot);

        var shell = await Shell.RunAsync("evaluate", snapshot, "--out", Out);

        Assert.Equal(1, shell.ExitCode);
        Assert.Contains("is a snapshot, which has no rows", shell.Error);
        Assert.False(Directory.Exists(Out));
    }

    [Theory]
    [InlineData("-k", "0", "Expected -k to be a whole number from 1 to 10000, but got '0'.")]
    [InlineData("--sample", "many", "Expected --sample to be a whole number")]
    [InlineData("--queries", "absent.jsonl", "There is no file 'absent.jsonl'.")]
    [InlineData("--table", "radios", "has no table 'radios'")]
    public async Task A_bad_option_is_named(string option, string value, string message)
    {
        var shell = await Shell.RunAsync("evaluate", Shell.PaperSample, "--out", Out, option, value);

        Assert.Equal((1, ""), (shell.ExitCode, shell.Output));
        Assert.Contains(message, shell.Error);
    }

    [Fact]
    public async Task A_file_given_as_the_folder_is_left_alone()
    {
        var file = _folder.Write("notes.txt", "mine");

        var shell = await Shell.RunAsync("evaluate", Shell.PaperSample, "--out", file);

        Assert.Contains("which is a file", shell.Error);
        Assert.Equal("mine", File.ReadAllText(file));
    }

    public void Dispose() => _folder.Dispose();
}
