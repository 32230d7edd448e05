using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests;

public class EvaluatorTests
{
    private const string AcmeAt50 = """{"query": {"brand": "Acme", "size": 50}, "k": 4}""";

    [Fact]
    public void The_figures_are_those_worked_out_by_hand()
    {
        var results = Shop.Televisions().Evaluate(AcmeAt50);

        // One exact match, then three at (0.2 + 0) / 2.
        Assert.Equal(0.3 / 4, results.Floor.MeanDist, 12);
        Assert.Equal(0.3 / 4, results.Recommended.MeanDist, 12);
        Assert.Equal((1, 4), (results.Recommended.ReachedK, results.Recommended.MedianResults));

        // Without the brand, the three from Zenith come in too, each at (1 + 0) / 2.
        Assert.Equal(1.8 / 7, results.DropAndRetry.MeanDist, 12);
        Assert.Equal((7, 1), (results.DropAndRetry.MedianResults, results.DropAndRetry.MeanSteps));

        // One step of 0.1 does not reach Sony, so three items are missing.
        var oneStep = results[new Setting(Algorithm.Greedy, T: 1)];
        Assert.Equal((0.75, 0), (oneStep.MeanDist, oneStep.ReachedK));
        Assert.Equal(10, oneStep.TimesFloor!.Value, 9);
        Assert.Equal(0, results.Recount.Disagreements);
    }

    [Fact]
    public void Drop_and_retry_never_drops_a_lock()
    {
        var results = Shop.Televisions()
            .Evaluate("""{"query": {"brand": {"value": "Acme", "locked": true}, "size": 50}, "k": 4}""");

        Assert.Equal((3, 0), (results.DropAndRetry.MedianResults, results.DropAndRetry.ReachedK));
        Assert.Contains("locks or limits", Said(results));
    }

    [Fact]
    public void Where_the_rows_and_the_service_disagree_the_rows_count_and_the_report_says_so()
    {
        var built = Shop.Televisions();
        var changed = built.Items.Where(item => item.Values[0][0] != "Sony");
        var options = new EvaluationOptions { Sample = 5, K = 4 };

        var results = new Evaluator(new TableSet([built.Table]), _ => changed, options).Run();

        Assert.True(results.Recount.Disagreements > 0);
        Assert.All(results.Recount.Examples, example => Assert.NotEqual(example.Service, example.Rows));
        Assert.All(results.Runs, run => Assert.InRange(run.MedianResults, 0, 6));
        Assert.Contains("differ from the rows", results.Warnings[0]);
    }

    [Fact]
    public void No_run_beats_the_floor_and_a_second_evaluation_gives_the_same_figures()
    {
        var shop = MessyShop.Create(new Random(3));

        var results = shop.Evaluate(log: null);

        Assert.All(
            results.Runs, run => Assert.True(run.MeanDist >= results.Floor.MeanDist - 1e-12, run.Setting.ToString()));
        Assert.Equal(results.Runs, shop.Evaluate(log: null).Runs);
    }

    [Fact]
    public void A_table_without_a_joint_histogram_runs_the_papers_algorithms_only()
    {
        var results =
            Shop.Televisions(joint: false)
                .Evaluate("""{"query": {"brand": "Acme", "size": 50}, "k": 4, "algorithm": "tightest"}""");

        Assert.Equal(["dp", "greedy", "removal"], results.Runs.Select(run => run.Algorithm).Distinct().Order());
        Assert.Equal(0.3 / 4, results.Floor.MeanDist, 12);
        Assert.Contains("\"joint\": false", Said(results));
    }

    [Fact]
    public void Where_nothing_falls_short_the_verdict_says_so_and_the_runs_change_nothing()
    {
        var results = Shop.Televisions().Evaluate("""{"query": {"brand": "Sony"}, "k": 2}""");

        Assert.StartsWith("No query falls short", Said(results));
        Assert.All(results.Runs, run => Assert.Equal((0, 1, 7), (run.MeanDist, run.ReachedK, run.MedianResults)));
        Assert.Empty(results.PaperFindings);
    }

    [Fact]
    public void A_catalog_smaller_than_k_is_named_as_the_cause()
    {
        var results = Shop.Televisions().Evaluate(log: null, new EvaluationOptions { K = 50, Sample = 5 });

        Assert.Equal(0, results.Recommended.ReachedK);
        Assert.Contains("too few items: try a smaller k", Said(results));
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        var shop = Shop.Televisions();
        using var cancellation = new CancellationTokenSource();
        var options = new EvaluationOptions { Progress = (_, _, _) => cancellation.Cancel() };
        var evaluator = new Evaluator(new TableSet([shop.Table]), _ => shop.Items, options, cancellation.Token);

        Assert.ThrowsAny<OperationCanceledException>(evaluator.Run);
    }

    private static string Said(EvaluationResults results) =>
        string.Join(' ', new Verdict(results).Paragraphs.Select(paragraph => paragraph.Text));
}
