using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using RewriteService.Evaluation.Report;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Evaluation.Tests.Report;

public class ReportFilesTests
{
    private const string Short = """{"query": {"brand": "Acme", "type": "OLED", "size": 60}, "k": 4}""";

    [Theory]
    [InlineData(Short)]
    [InlineData("""{"query": {"brand": "Sony"}, "k": 1}""")]
    public void Results_have_each_algorithm_once_at_the_papers_settings(string log)
    {
        var runs = JsonNode.Parse(Write(Shop.Televisions().Evaluate(log)).Json)!["runs"]!.AsArray();

        var papers = runs.Where(run => ((int)run!["T"]!, (double)run["epsilon"]!, (string?)run["dependencies"]) == (20, 0.1, "keep"));
        Assert.Equal(["dp", "greedy", "nearest", "removal", "tightest"], papers.Select(run => (string?)run!["algorithm"]).Order());
        Assert.All(runs, run =>
        {
            Assert.InRange((double)run!["reachedK"]!, 0, 1);
            Assert.InRange((double)run["meanDist"]!, 0, 1);
            Assert.InRange((double)run["medianResults"]!, 0, 13);
        });
    }

    [Fact]
    public void Text_from_the_catalog_and_the_log_stays_text()
    {
        var results = Shop.Televisions("<img>&\u0001table", thirdBrand: "<img>catalog").Evaluate("""
            {"query": {"brand": "<img>catalog", "type": "<img>value"}}
            {"query": {"<img>field": 1}}
            {"text": "<img>word", "query": {"size": 10}}
            """);

        var (page, _, chart) = Write(results);

        Assert.DoesNotContain("<img", page);
        Assert.All(["catalog", "value", "field"], text => Assert.Contains("&lt;img&gt;" + text, page));
        Assert.Contains("<img>&table", XElement.Parse(chart).Value);
    }

    [Theory]
    [InlineData(true, Short, 17)]
    [InlineData(false, Short, 16)]
    [InlineData(true, """{"query": {"brand": "Acme"}, "k": 500}""", 13)]
    [InlineData(true, """{"query": {"brand": {"value": "Nokia", "locked": true}}}""", 13)]
    [InlineData(true, """{"query": {"brand": "Sony"}, "k": 1}""", 0)]
    public void Every_chart_is_drawn_and_the_page_fetches_nothing(bool joint, string log, int expectedCharts)
    {
        var page = Write(Shop.Televisions(joint: joint).Evaluate(log)).Page;

        var charts = Regex.Matches(page, "<svg.*?</svg>", RegexOptions.Singleline).Select(match => XElement.Parse(match.Value)).ToList();
        Assert.Equal(expectedCharts, charts.Count);

        // The chart library draws a fault of its own into the picture.
        Assert.DoesNotMatch("(?i:exception)|NaN|Infinity|∞", page);
        Assert.DoesNotMatch("<script|<link|src=|url\\(|href=\"[^#]", page);
        Assert.All(Regex.Matches(page, "href=\"#(\\w+)"), link => Assert.Contains($"id=\"{link.Groups[1]}\"", page));
    }

    [Fact]
    public void Generated_queries_are_called_generated_in_every_file()
    {
        var (page, json, chart) = Write(Shop.Televisions().Evaluate(log: null));

        Assert.Contains("These queries were generated from the catalog (seed 1)", page);
        Assert.True((bool)JsonNode.Parse(json)!["workload"]!["generated"]!);
        Assert.Contains("generated queries", chart);
        Assert.DoesNotContain("generated", Write(Shop.Televisions().Evaluate(Short)).Page);
    }

    [Fact]
    public void The_files_are_the_same_in_a_locale_with_a_decimal_comma()
    {
        var results = Shop.Televisions().Evaluate(Short);
        var (expected, culture) = (Write(results), CultureInfo.CurrentCulture);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Write(results));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static (string Page, string Json, string Chart) Write(EvaluationResults results)
    {
        using var folder = new TemporaryFolder();
        ReportFiles.Write(results, folder.Path);
        return (Read(ReportFiles.Page), Read(ReportFiles.Results), Read(ReportFiles.Chart));

        string Read(string name) => File.ReadAllText(folder.PathOf(name));
    }
}
