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
        var shell = await Shell.RunAsync(
            "evaluate", Shell.PaperSample, "--out", Out, "-k", "3", "--sample", "10", "--seed", "5");

        Assert.StartsWith("These queries were generated from the catalog (seed 5).", shell.Output);
        Assert.Equal(20, (int)Results["workload"]!["queries"]!);
    }

    [Theory]
    [InlineData("labels.csv", "query,item,gain\nshirting blue,A1,1\nshirting blue,B1,0.5\n")]
    [InlineData("quepid.csv", "\uFEFFquery,docid,rating\r\nshirting blue,A1,2\r\nshirting blue,B1,1\r\nhat,,\r\n")]
    [InlineData("excel.csv", "Gain;Query;Item\n1;\"shirting blue\";A1\n0,5;shirting blue;B1\n")]
    [InlineData("labels.jsonl", """
        {"query": "shirting blue", "item": "A1", "gain": 1}
        {"query": "shirting blue", "item": "B1", "gain": 0.5}
        """)]
    public async Task Labels_score_the_embedded_search_beside_keyword_search(string name, string labels)
    {
        var shell = await EvaluateShirtsAsync("--labels", _folder.Write(name, labels), "--count-by", "product");

        Assert.Equal(0, shell.ExitCode);
        Assert.Contains("On 1 labelled query, /search scores an nDCG@10 of 1.000", shell.Output);
        var relevance = Results["relevance"]!;
        Assert.Equal((1, 1), ((int)relevance["queries"]!, (double)relevance["ndcg"]!));

        // It has no stems, and so finds the blue one alone.
        Assert.Equal(1 / (1 + 0.5 / Math.Log2(3)), (double)relevance["keywordSearch"]!, 9);
    }

    [Theory]
    [InlineData("query,sku,gain\nshirt,A1,1\n", "has no column 'item', only")]
    [InlineData("query,item,stars\nshirt,A1,1\n", "has no column 'gain', only")]
    [InlineData("query,item,gain\nshirt,A1,1\nshirt,A2,good\n", "line 3, column 'gain': expected a number from 0 up")]
    [InlineData("query,item,gain\nshirt,A1,-1\n", "line 2, column 'gain': expected a number from 0 up")]
    [InlineData("query,item,gain\nshirt,A1,NaN\n", "line 2, column 'gain': expected a number from 0 up")]
    [InlineData("query,item,gain\nshirt,,1\n", "line 2, column 'item': the field is empty")]
    [InlineData("query,item,gain\nshirt,A1,0\n", "gives no item a gain above 0")]
    [InlineData(
        "query,item,gain\nshirt,Z9,1\n", "such as 'Z9', is in the catalog. Expected values of its column 'sku'")]
    public async Task Bad_labels_are_refused_with_the_cause(string labels, string message)
    {
        var shell = await EvaluateShirtsAsync("--labels", _folder.Write("labels.csv", labels));

        Assert.Equal(1, shell.ExitCode);
        Assert.Contains(message, shell.Error);
    }

    [Fact]
    public async Task It_says_whether_items_or_products_are_counted()
    {
        var log = _folder.Write("log.jsonl", """{"query": {"color": "Blue"}, "k": 2}""");

        Assert.Contains("add --count-by product", (await EvaluateShirtsAsync("--queries", log)).Output);
        Assert.Equal(0, (int)Results["workload"]!["fallShort"]!);

        var byProduct = await EvaluateShirtsAsync("--queries", log, "--count-by", "product");
        Assert.Contains("found fewer than 2 products", byProduct.Output);
        Assert.Equal((1, 3), ((int)Results["workload"]!["byProduct"]!, (int)Results["tables"]![0]!["products"]!));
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
    [InlineData("--labels", "absent.csv", "absent.csv")]
    [InlineData("--count-by", "product", "has no products to count")]
    [InlineData("--count-by", "shirt", "'shirt'")]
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

    private Task<Shell> EvaluateShirtsAsync(params string[] options)
    {
        _folder.Write("shirts.csv", """
            sku,style,title,color
            A1,A,Linen shirt,Blue
            A2,A,Linen shirt,Blue
            B1,B,Soft heavy flannel shirt,Red
            C1,C,Linen towel,Green
            """);
        var table = _folder.Write("table.json", """
            {"catalog": "shirts.csv", "id": "sku", "product": "style", "words": ["title"], "attributes": {"color": {}}}
            """);
        return Shell.RunAsync(["evaluate", table, "--out", Out, "--sample", "3", .. options]);
    }
}
