using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Conclusions;

public class ConclusionTests
{
    private static readonly EvaluationResults Measured =
        Shop.Televisions().Evaluate("""{"query": {"brand": "Acme", "size": 50}, "k": 4}""");

    [Fact]
    public void The_default_is_recommended_unless_another_setting_is_clearly_nearer()
    {
        Assert.Equal(100, Recommendation.Among([Tightest(20, 0.1), Tightest(100, 0.1005), Tightest(200, 0.1)]).T);
        Assert.Equal(200, Recommendation.Among([Tightest(20, 0.2), Tightest(100, 0.11), Tightest(200, 0.1)]).T);
    }

    [Fact]
    public void Reaching_k_comes_before_being_near() =>
        Assert.Equal(20, Recommendation.Among([Tightest(20, 0.2), Tightest(100, 0.1, reachedK: 0.9)]).T);

    [Fact]
    public void Every_finding_holds_on_figures_shaped_as_the_paper_describes_them() =>
        Assert.All(Findings(AsInThePaper), finding => Assert.True(finding.Holds, finding.Claim));

    [Fact]
    public void No_finding_holds_on_their_mirror_image() => Assert.All(
        Findings(setting => new Score
        {
            MeanDist =
                2 - AsInThePaper(setting).MeanDist - (setting.Algorithm == Algorithm.Dp && setting.T > 20 ? 0.5 : 0),
            MedianResults = 1000 - AsInThePaper(setting).MedianResults,
        }),
        finding => Assert.False(finding.Holds, finding.Claim));

    [Fact]
    public void The_finding_on_dependencies_is_not_tested_by_queries_that_hold_none() =>
        Assert.Null(Measured.PaperFindings.Single(finding => finding.Claim.Contains("dependency")).Holds);

    [Theory]
    [InlineData(1, "100%")]
    [InlineData(0.9999, "99.9%")]
    [InlineData(0.343, "34%")]
    [InlineData(0.0001, "under 0.1%")]
    [InlineData(0, "0%")]
    public void A_share_is_never_rounded_to_all_or_to_none(double share, string expected) =>
        Assert.Equal(expected, Figures.Share(share));

    private static Score AsInThePaper(Setting setting)
    {
        var dropping = setting.Dependencies == DependencyHandling.Keep ? 0 : 0.1;
        var (meanDist, results) = setting.Algorithm.Name switch
        {
            "dp" => (0.1 + 0.5 / Math.Min(setting.T, 12) + (setting.Epsilon < 0.1 ? 0.3 : setting.Epsilon), 12),
            "greedy" => (0.3 + (setting.T > 10 ? 0.1 : 0) + setting.Epsilon / 4, 100),
            _ => (0.8, 500),
        };
        return new Score { MeanDist = meanDist + dropping, MedianResults = results, ReachedK = 1 };
    }

    private static IReadOnlyList<Finding> Findings(Func<Setting, Score> scoreOf) =>
        (Measured with
        {
            QueriesWithDependency = 1,
            Runs = [.. Measured.Runs.Select(run => new Run(run.Setting, scoreOf(run.Setting)))],
        })
        .PaperFindings;

    private static Run Tightest(int t, double meanDist, double reachedK = 1) =>
        new(new Setting(Algorithm.Tightest, t), new Score { MeanDist = meanDist, ReachedK = reachedK });
}
