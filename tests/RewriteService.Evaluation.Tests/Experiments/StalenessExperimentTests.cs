using RewriteService.Evaluation.Experiments;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Experiments;

public class StalenessExperimentTests
{
    [Theory]
    [InlineData(10, 9, 0.05)]
    [InlineData(10, 10, 0.05)]
    [InlineData(10, 12, 0.1)]
    [InlineData(1, 2, 0.1)]
    [InlineData(1000, 1110, 0.1)]
    public void The_chance_of_keeping_k_is_that_of_really_removing_items(int k, int items, double gone)
    {
        var random = new Random(1);
        var kept = Enumerable.Range(0, 4000).Average(_ => Enumerable.Range(0, items).Count(_ => random.NextDouble() >= gone) >= k ? 1 : 0);

        Assert.Equal(kept, StalenessExperiment.ChanceOfKeeping(k, items, gone), tolerance: 0.025);
    }

    [Theory]
    [InlineData(10, 0.3, 13)]
    [InlineData(1, 0.1, 2)]
    [InlineData(9_000, 0.5, 10_000)]
    public void Headroom_rounds_up_and_stays_within_the_largest_k(int k, double headroom, int expected) =>
        Assert.Equal(expected, StalenessExperiment.WithHeadroom(k, headroom));

    [Fact]
    public void Headroom_mends_a_filter_that_holds_just_k()
    {
        // The three Acme sets are just enough; asking for a fourth brings in the seven from Sony.
        var points = Shop.Televisions().Evaluate("""{"query": {"brand": "Acme"}, "k": 3}""").Staleness;

        Assert.Equal(0.9 * 0.9 * 0.9, points.Single(point => point is { Gone: 0.1, Headroom: 0 }).ReachedK, 12);
        Assert.Equal(0.1, StalenessExperiment.Remedy(points, gone: 0.1)!.Headroom);
        Assert.Equal(0.14, StalenessExperiment.Remedy(points, gone: 0.1)!.MeanDist, 12);
    }
}
