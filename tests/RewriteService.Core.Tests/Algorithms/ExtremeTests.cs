using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;
using RewriteService.Core.Values;
using static RewriteService.Core.Tests.Support.Examples;

namespace RewriteService.Core.Tests.Algorithms;

/// <summary>Counts, numbers and weights at the ends of their ranges.</summary>
public sealed class ExtremeTests
{
    [Fact]
    public void A_huge_count_does_not_spoil_peeling()
    {
        var (modest, huge) = (Rewrite(500_000_000), Rewrite(1_500_000_000));

        Assert.InRange(modest.Count!.Value, 60, 100);
        Assert.Equal((modest.Count, modest.MeanDistance), (huge.Count, huge.MeanDistance));

        // Two arms of near items, whose hull takes in one far corner.
        static Answers.Answer Rewrite(int corner)
        {
            var arms = Enumerable.Range(1, 30)
                .SelectMany(step => new[] { Item(100 + step, 100), Item(100, 100 + step) });
            var definition = new TableDefinition { Name = "t", Attributes = [Number("x"), Number("y")] };
            CatalogItem[] items = [.. arms, Item(120, 120, 5), Item(130, 130, corner)];
            return RandomCatalog.Build(definition, items, []).Rewrite("'x': 100, 'y': 100", "'k': 60");
        }

        static CatalogItem Item(double x, double y, int count = 1) => new(null, [[x], [y]], [], count);
    }

    [Theory]
    [InlineData("tightest")]
    [InlineData("nearest")]
    [InlineData("greedy")]
    [InlineData("dp")]
    [InlineData("removal")]
    public void A_maxDistance_of_0_admits_no_other_value_however_near(string algorithm)
    {
        var table = Build([Number("ts"), Category("kind")], "1766300000,a", "1766300001,a", "1766300000,b");

        var answer = table.Rewrite(
            "'ts': {'value': 1766300000, 'maxDistance': 0}, 'kind': 'a'", $"'k': 3, 'algorithm': '{algorithm}'");

        Assert.Equal((1766300000, 1766300000), (answer.Terms[0].Min, answer.Terms[0].Max));
    }

    [Fact]
    public void A_tie_break_does_not_outweigh_a_millisecond()
    {
        var table = Build([Number("ms")], ["1766300000001", .. Enumerable.Repeat("1766300000003", 50)]);

        Assert.Equal(1766300000001, table.Rewrite("'ms': 1766300000000").Terms[0].Max);
    }

    [Fact]
    public void Every_algorithm_reports_its_work_and_so_stops_at_a_limit() => Assert.All(Algorithm.All, algorithm =>
    {
        var query = HeavyQuery();
        query = query.With(query.Options with { Algorithm = algorithm, K = 3000 });

        Assert.Null(Rewriter.TryRewrite(query, workLimit: 50, default));
        Assert.Equal(Rewriter.Rewrite(query).Text, Rewriter.TryRewrite(query, long.MaxValue, default)?.Text);
    });

    [Fact]
    public void One_step_of_dp_that_tries_a_thousand_levels_is_not_one_unit_of_work()
    {
        var query = HeavyQuery();

        Assert.InRange(Rewriter.Rewrite(query).Steps, 1, 10);
        Assert.Null(Rewriter.TryRewrite(query, workLimit: 1000, default));
    }

    [Fact]
    public void Sets_are_counted_as_a_plain_loop_counts_them()
    {
        var (table, rows) = Tagged();
        var random = new Random(1);
        var tags = table.Attributes[2];
        for (var i = 0; i < 50; i++)
        {
            int[] codes = [.. Enumerable.Range(0, 1 + i % 5).Select(_ => random.Next(tags.Values.Count))];
            var wanted = codes.Select(code => tags.Values[code].ToString()).ToHashSet();

            var expected = rows.Count(row => row.Split(',')[2].Split('|').Any(wanted.Contains));
            Assert.Equal(expected, tags.Histogram.Count(Selection.Of(codes)));
        }
    }

    [Theory]
    [InlineData("'brand': 'Samsung'", 2_000)]
    [InlineData("'brand': 'Samsung', 'type': 'LED', 'diagonal': 50", 6_000)]
    public void A_rewrite_allocates_little(string conditions, long mostBytes)
    {
        var query = Televisions().Rewrite(conditions, "'k': 3").Query;
        var before = GC.GetAllocatedBytesForCurrentThread();

        Rewriter.Rewrite(query);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, mostBytes);
    }

    /// <summary>A low weight makes a level almost free, so one step of dp tries them all.</summary>
    private static Query HeavyQuery() => new TableSet([Tagged().Table]).Resolve(new RewriteRequest
    {
        Query =
        [
            new("brand", Condition.Is("b1")),
            new("price", Condition.Is(100)),
            new("tags", Condition.AnyOf([.. Enumerable.Range(0, 20).Select(tag => new Scalar($"t{tag}"))])
                with { Weight = 0.001 }),
        ],
        Options = new RewriteOptions { Algorithm = Algorithm.Dp, Epsilon = 0.001, MaxSteps = 10 },
    });

    private static (Table Table, string[] Rows) Tagged()
    {
        var random = new Random(0);
        string[] rows = [.. Enumerable.Range(0, 4000).Select(_ => $"b{random.Next(50)},{random.Next(1000)},{Tags()}")];
        return (Build([Category("brand"), Number("price"), Category("tags")], rows), rows);

        string Tag() => $"t{(int)(200 * Math.Pow(random.NextDouble(), 3))}";
        string Tags() => string.Join('|', Enumerable.Range(0, random.Next(1, 5)).Select(_ => Tag()));
    }
}
