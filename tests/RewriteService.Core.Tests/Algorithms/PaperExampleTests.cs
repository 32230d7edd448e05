using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Algorithms;

public sealed class PaperExampleTests
{
    private const string Query = "'brand': 'Samsung', 'type': 'LED', 'diagonal': 50";

    private static readonly Table Televisions = Examples.Televisions();

    [Fact]
    public void The_estimate_of_the_papers_relaxed_query_is_4_48()
    {
        // The bounds hold the three balls at the paper's deltas, and k = 10 drives each to its bound.
        var answer = Televisions.Rewrite(
            """
            'brand': { 'value': 'Samsung', 'maxDistance': 0.2 }, 'type': { 'value': 'LED', 'maxDistance': 0.2 },
            'diagonal': { 'value': 50, 'maxDistance': 0.3 }
            """,
            "'k': 10, 'algorithm': 'greedy'");

        Assert.Equal([0.2, 0.2, 0.3], answer.Terms.Select(term => term.Delta));
        Assert.Equal(4.48, answer.Estimate);
    }

    [Fact]
    public void Greedy_follows_the_papers_table_row_by_row()
    {
        var answer = Televisions.Rewrite(Query, "'k': 3, 'T': 10, 'algorithm': 'greedy', 'trace': true");

        double[][] table =
        [
            [0, 0.0, 0.0, 0.0, 5, 4, 1, 0.20],
            [1, 0.0, 0.0, 0.1, 5, 4, 4, 0.80],
            [2, 0.0, 0.1, 0.1, 5, 8, 4, 1.60],
            [3, 0.0, 0.1, 0.2, 5, 8, 4, 1.60],
            [4, 0.0, 0.1, 0.3, 5, 8, 7, 2.80],
            [5, 0.1, 0.1, 0.3, 5, 8, 7, 2.80],
            [6, 0.2, 0.1, 0.3, 8, 8, 7, 4.48],
        ];
        Assert.Equal(table, answer.Trace!.Select(double[] (row) => [row.Step, .. row.Deltas!, .. row.Counts!, row.Estimate!.Value]));
        Assert.Equal((3, 6, "(Samsung or Sony) (LED or LCD) (46, 50 or 52 in)"), (answer.Count, answer.Steps, answer.Text));
    }

    [Fact]
    public void Dp_fills_the_corrected_table_cell_by_cell()
    {
        var answer = Televisions.Rewrite(Query, "'k': 3, 'T': 15, 'algorithm': 'dp', 'trace': true");

        // The paper prints 0.256 and 0.320 for the last two cells; its own recurrence gives 0.40 * 0.70 and 0.40 * 0.90.
        double[][] table =
        [
            [0.0, 0.50, 0.20, 0.020],
            [0.1, 0.50, 0.40, 0.080],
            [0.2, 0.80, 0.40, 0.160],
            [0.3, 1.00, 0.64, 0.160],
            [0.4, 1.00, 0.80, 0.280],
            [0.5, 1.00, 0.80, 0.360],
        ];
        Assert.Equal(table, answer.Trace!.Select(double[] (row) => [row.Total!.Value, .. row.Fractions!]));
        Assert.Equal([0, 0.1, 0.4], answer.Terms.Select(term => term.Delta));
        Assert.Equal((3.6, 3, 15), (answer.Estimate, answer.Count, answer.Steps));
    }

    [Fact]
    public void Dp_fails_at_ten_steps()
    {
        var answer = Televisions.Rewrite(Query, "'k': 3, 'T': 10, 'algorithm': 'dp'");

        Assert.Equal((RewriteStatus.FallsShort, ShortReason.Budget), (answer.Status, answer.Reason));
        Assert.Equal((1.6, 0.3, 9), (answer.Estimate, answer.TotalRelaxation, answer.Steps));
    }

    [Fact]
    public void Removal_drops_the_most_constraining_attributes_whatever_T()
    {
        var answer = Televisions.Rewrite(Query, "'k': 3, 'T': 1, 'algorithm': 'removal'");

        Assert.Equal([false, true, true], answer.Terms.Select(term => term.IsAny));
        Assert.Equal((5, "Samsung"), (answer.Count, answer.Text));
    }

    [Theory]
    [InlineData("greedy")]
    [InlineData("dp")]
    [InlineData("removal")]
    [InlineData("nearest")]
    [InlineData("tightest")]
    public void Weight_decides_which_attribute_gives_way(string algorithm)
    {
        var table = Examples.Build([Examples.Number("width"), Examples.Number("height")], "10,11", "11,10");
        var options = $"'k': 1, 'algorithm': '{algorithm}'";

        Assert.False(table.Rewrite("'width': { 'value': 10, 'weight': 3 }, 'height': 10", options).Terms[0].IsRelaxed);
        Assert.False(table.Rewrite("'width': 10, 'height': { 'value': 10, 'weight': 3 }", options).Terms[1].IsRelaxed);
    }

    [Theory]
    [InlineData("dropDeterminant", "'Samsung'", "Samsung")]
    [InlineData("dropDependent", "'Samsung'", "UN46B6000")]
    [InlineData("keep", "'Samsung'", "Samsung UN46B6000")]
    [InlineData("dropDependent", "{ 'value': 'Samsung', 'locked': true }", "Samsung UN46B6000")]
    [InlineData("dropDependent", "'Sony'", "Sony UN46B6000")]
    public void A_dependency_drops_the_chosen_side(string dependencies, string brand, string text)
    {
        var options = $"'k': 2, 'T': 1, 'algorithm': 'greedy', 'dependencies': '{dependencies}'";

        Assert.Equal(text, Televisions.Rewrite($"'brand': {brand}, 'model': 'UN46B6000'", options).Text);
    }

    [Theory]
    [InlineData("dropDeterminant")]
    [InlineData("dropDependent")]
    public void Values_that_imply_each_other_lose_one_side_only(string dependencies)
    {
        var options = $"'k': 2, 'T': 1, 'algorithm': 'greedy', 'dependencies': '{dependencies}'";

        Assert.Equal("CRT", Televisions.Rewrite("'model': 'KD-50FS170', 'type': 'CRT'", options).Text);
    }

    [Fact]
    public void A_table_with_only_the_papers_statistics_uses_dp_and_gives_no_count()
    {
        var table = Examples.Televisions(joint: false);
        var answer = table.Rewrite(Query, "'k': 3");

        Assert.Equal(("dp", RewriteStatus.Relaxed, 3.6, null), (answer.Query.Algorithm.Name, answer.Status, answer.Estimate, answer.Count));
        var refusal = Assert.Throws<RequestException>(() => table.Rewrite(Query, "'algorithm': 'nearest'"));
        Assert.Equal(FaultCodes.NeedsJointHistogram, refusal.Faults[0].Code);
    }

    [Fact]
    public void A_rewrite_stops_when_its_caller_has_gone()
    {
        var query = Televisions.Rewrite(Query).Query;

        Assert.Throws<OperationCanceledException>(() => Rewriter.Rewrite(query, new CancellationToken(canceled: true)));
    }
}
