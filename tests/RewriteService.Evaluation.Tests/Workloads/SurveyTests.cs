using RewriteService.Core;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Workloads;

public class SurveyTests
{
    [Fact]
    public void Every_line_of_the_log_is_accounted_for()
    {
        var results = Shop.Televisions().Evaluate("""
            {"query": {"brand": "Sony"}, "k": 7}
            {"query": {"brand": "Sony"}, "k": 8}
            {"query": {"brand": "Nokia"}}

            {"query": {"brnad": "Sony"}}
            {"text": "xyzzy"}
            {oops
            """);

        var workload = results.Workload;
        Assert.Equal((3, 2, 1, 1), (workload.Queries, workload.FallShort, workload.MatchNothing, workload.WithoutConditions));
        Assert.Equal((7, 10), (workload.MinK, workload.MaxK));
        Assert.Equal([5, 7], workload.BadLines.Select(bad => bad.Line));
        Assert.Contains("Did you mean 'brand'?", workload.BadLines[0].Fault);
        Assert.Equal(2, results.Warnings.Count);
    }

    [Fact]
    public void A_log_with_no_usable_line_is_an_error_that_names_the_lines() => Assert.Contains(
        "Line 2: query.colour", Assert.Throws<InputException>(() => Shop.Televisions().Evaluate("\n{\"query\": {\"colour\": 1}}")).Message);

    [Fact]
    public void A_long_log_is_counted_whole_and_sampled_from_end_to_end()
    {
        var log = string.Join('\n', Enumerable.Range(1, 200).Select(size => $$$"""{"query": {"size": {{{size}}}}}"""));

        var results = Shop.Televisions().Evaluate(log, new EvaluationOptions { Sample = 12 });

        Assert.Equal((200, 12), (results.Workload.FallShort, results.Workload.Evaluated));
        Assert.Contains(results.WorstQueries, worst => worst.Line <= 100);
        Assert.Contains(results.WorstQueries, worst => worst.Line > 100);
    }

    [Fact]
    public void What_the_catalog_lacks_is_ranked_by_demand()
    {
        var gaps = Shop.Televisions().Evaluate("""
            {"query": {"brand": "Nokia", "size": 50.2}}
            {"query": {"brand": ["NOKIA", "Sony"]}}
            {"query": {"size": 75, "brand": {"exclude": "Philips"}}}
            {"query": {"size": {"min": 80}}}
            {"query": {"brand": "Acme", "type": "OLED"}}
            {"query": {"type": "oled", "brand": "acme"}}
            {"text": "Xyzzy", "keywords": ["given"]}
            """).Gaps;

        Assert.Equal([new Gap("tv", "brand: Nokia", 2), new Gap("tv", "size: 75"), new Gap("tv", "size: from 80")], gaps.Values);
        Assert.Equal([new Gap("tv", "brand: Acme with type: OLED", 2)], gaps.Pairs);
        Assert.Equal([new Gap(null, "xyzzy")], gaps.Words);
    }

    [Fact]
    public void Each_line_goes_to_its_own_table()
    {
        var results = Shop.Evaluate([Shop.Televisions("new"), Shop.Televisions("used", thirdBrand: "Nokia")], """
            {"table": "new", "query": {"brand": "Nokia"}, "k": 3}
            {"table": "used", "query": {"brand": "Nokia"}, "k": 3}
            {"query": {"brand": "Nokia"}}
            """);

        Assert.Equal([("new", 1, 1), ("used", 1, 0)], results.Tables.Select(table => (table.Name, table.Queries, table.FallShort)));
        Assert.Equal(3, Assert.Single(results.Workload.BadLines).Line);
    }

    [Fact]
    public void Generated_queries_are_shared_among_the_tables()
    {
        var results = Shop.Evaluate([Shop.Televisions("new"), Shop.Televisions("used")], log: null);

        Assert.True(results.Workload.Generated);
        Assert.Equal([20, 20], results.Tables.Select(table => table.Queries));
    }
}
