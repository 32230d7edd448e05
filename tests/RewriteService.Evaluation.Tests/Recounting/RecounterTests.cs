using RewriteService.Core;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Tests.Support;

namespace RewriteService.Evaluation.Tests.Recounting;

public class RecounterTests
{
    [Fact]
    public void A_recount_equals_a_plain_pass_over_the_rows_and_the_services_own_figures()
    {
        foreach (var (seed, shop, rows, query) in RandomQueries())
        {
            using var recounter = new Recounter(rows, query);
            foreach (var algorithm in Algorithm.All)
            {
                var answer = Rewriter.Rewrite(query.With(query.Options with { Algorithm = algorithm }));
                var matches = shop.Items.Where(item => answer.Terms.All(term => Admits(term, item))).ToList();
                var totalDistance = matches.Sum(item => item.Count * Distance(query, item));
                var recount = recounter.Of(answer);

                Assert.Equal((seed, matches.Sum(item => item.Count)), (seed, recount.Items));
                Assert.True(Math.Abs(totalDistance - recount.TotalDistance) < 1e-9, $"seed {seed}");
                Assert.Equal((seed, answer.Count), (seed, recount.Items));
                Assert.Equal((seed, answer.OriginalCount), (seed, recounter.AsAsked));
                Assert.True(
                    Math.Abs(answer.MeanDistance!.Value - recount.MeanDist(query.Options.K)) < 1e-6,
                    $"seed {seed}, {algorithm}");
            }
        }
    }

    [Fact]
    public void The_floor_is_that_of_the_k_nearest_items_that_locks_and_limits_allow()
    {
        foreach (var (seed, shop, rows, query) in RandomQueries())
        {
            var k = query.Options.K;
            var unrelaxed = Rewriter.Rewrite(query.With(query.Options with { K = 0 })).Terms;
            var expected = shop.Items
                .Where(item => unrelaxed.All(term => term.Term.IsLocked
                    ? Admits(term, item)
                    : Distance(term.Term, item) <= term.Term.Measure.MaxDistance * (1 + 1e-9)))
                .SelectMany(item => Enumerable.Repeat(Distance(query, item), item.Count))
                .Order()
                .Concat(Enumerable.Repeat(1.0, k))
                .Take(k)
                .Average();

            using var recounter = new Recounter(rows, query);
            Assert.True(Math.Abs(expected - recounter.Nearest(k).MeanDist(k)) < 1e-9, $"seed {seed}");
        }
    }

    [Fact]
    public void A_spelling_that_the_filter_does_not_list_is_not_matched()
    {
        var shop = Shop.Televisions();
        var query = shop.Resolve("""{"query": {"brand": "Acme"}, "k": 1}""");
        var rows = new CatalogRows(shop.Table, () => [.. shop.Items, Shop.Item(5, ["ACME"], ["LED"], [50])]);
        using var recounter = new Recounter(rows, query);

        Assert.Equal(3, recounter.Of(Rewriter.Rewrite(query)).Items);
    }

    [Theory]
    [InlineData("500", 3)]
    [InlineData("[500]", 1)]
    [InlineData("[500, 700]", 2)]
    public void Only_a_bare_number_is_a_bound_on_the_preferred_side(string condition, int expected)
    {
        var shop = Numbers(Shop.Numeric("x") with { Prefer = Preference.Lower }, 100, 300, 500, 700);
        var query = shop.Resolve($$"""{ "query": { "x": {{condition}} } }""");
        using var recounter = new Recounter(shop.IndexRows(), query);
        Assert.Equal(expected, recounter.AsAsked);
    }

    [Fact]
    public void A_maxDistance_of_0_allows_no_other_number_however_near()
    {
        var shop = Numbers(Shop.Numeric("x"), 1766300000, 1766300001);
        var query = shop.Resolve("""{ "query": { "x": { "value": 1766300000, "maxDistance": 0 } } }""");
        using var recounter = new Recounter(shop.IndexRows(), query);
        Assert.Equal(1, recounter.Nearest(2).Items);
    }

    [Fact]
    public void Excluded_ids_are_left_out_of_every_figure()
    {
        var results = Numbers(Shop.Numeric("x"), 40, 44, 52, 150)
            .Evaluate("""{"query": {"x": 40, "id": {"exclude": ["L0", "L9"]}}, "k": 2}""");

        Assert.Equal(1, results.Workload.MatchNothing);
        Assert.Equal(0.2, results.Floor.MeanDist, 9);
        Assert.Equal(0.2, results.Recommended.MeanDist, 9);
        Assert.Equal(3, results.DropAndRetry.MedianResults);
        Assert.Equal(0, results.Recount.Disagreements);
    }

    [Theory]
    [InlineData(0, 0.0, 1.0)]
    [InlineData(2, 0.4, 0.6)]
    [InlineData(8, 0.4, 0.05)]
    public void Each_item_short_of_k_counts_as_one_at_distance_1(int items, double totalDistance, double expected) =>
        Assert.Equal(expected, new Recount(items, totalDistance).MeanDist(4), 12);

    private static Shop Numbers(AttributeDefinition attribute, params double[] numbers) => new(
        new TableDefinition { Name = "numbers", Attributes = [attribute], IdColumn = "id" },
        [.. numbers.Select((number, i) => new CatalogItem($"L{i}", [[number]], []))]);

    private static IEnumerable<(int Seed, Shop Shop, CatalogRows Rows, Query Query)> RandomQueries() =>
        from seed in Enumerable.Range(0, 30)
        let random = new Random(seed)
        let shop = MessyShop.Create(random)
        let rows = shop.IndexRows()
        let tables = new TableSet([shop.Table])
        from _ in Enumerable.Range(0, 25)
        select (seed, shop, rows, tables.Resolve(MessyShop.Request(random)));

    private static bool Admits(RelaxedTerm filter, CatalogItem item)
    {
        var held = item.Values[filter.Attribute.Index];
        return filter.IsAny || (
            filter.Values is { } values ? held.Any(value => values.Any(listed => Same(listed, value)))
            : filter.Exclude is { } excluded ? !held.Any(value => excluded.Any(listed => Same(listed, value)))
            : held.Any(value => !(value.Number < filter.Min) && !(value.Number > filter.Max)));

        static bool Same(Scalar listed, Scalar value) => listed.Kind == ScalarKind.Boolean
            ? Scalar.TruthOf(value.ToString()) == listed.IsTrue
            : listed.ToString() == value.ToString().Trim();
    }

    private static double Distance(Query query, CatalogItem item)
    {
        var unlocked = query.Terms.Where(term => !term.IsLocked).ToList();
        return unlocked.Count == 0
            ? 0
            : unlocked.Sum(term => term.Weight * Distance(term, item)) / unlocked.Sum(term => term.Weight);
    }

    private static double Distance(Term term, CatalogItem item)
    {
        List<int> codes = [];
        foreach (var value in item.Values[term.Attribute.Index])
        {
            term.Attribute.Values.FindAll(value, codes);
        }

        return codes.Select(term.Measure.Distance).DefaultIfEmpty(1).Min();
    }
}
