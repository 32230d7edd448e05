using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Algorithms;

public sealed class PropertyTests
{
    private const double Tolerance = 1e-8;

    [Fact]
    public void Every_algorithm_agrees_with_a_plain_recount_and_keeps_its_promises() =>
        ForEachRequest(120, (table, request, oracle) =>
        {
            foreach (var algorithm in Algorithm.All)
            {
                var dependencies = (DependencyHandling)(request.Query.Count % 3);
                var answer = table.Rewrite(
                    request, options => options with { Algorithm = algorithm, Dependencies = dependencies });
                var (k, matching) = (request.Options.K, oracle.Matching(answer.Terms));

                Assert.Equal(oracle.Count(oracle.Exact), answer.OriginalCount);
                Assert.Equal(oracle.Count(matching), answer.Count);
                Assert.Equal(oracle.MeanDistance(matching, k), answer.MeanDistance!.Value, Tolerance);
                var shares = answer.Terms
                    .Select(term => oracle.Items(oracle.AllRows.Where(row => oracle.Admits(term, row))))
                    .Select(items => items / (double)table.Items);
                var estimate = shares.Aggregate(
                    (double)oracle.Count(oracle.AllRows), (product, share) => product * share);
                Assert.Equal(estimate, answer.Estimate, 1e-5);
                Assert.Empty(oracle.Exact.Except(matching));
                Assert.Empty(matching.Except(oracle.Allowed));
                Assert.True(algorithm == Algorithm.Removal || answer.Steps <= request.Options.MaxSteps);
                Assert.All(answer.Terms, HasOneForm);
                AssertHonestStatus(answer, oracle);
            }
        });

    [Fact]
    public void A_term_judges_an_items_own_values_as_the_plain_rules_do() => Seeds.Each(60, seed =>
    {
        var catalog = new RandomCatalog(seed, maxRows: 200);
        var request = catalog.Request();
        var oracle = new Oracle(catalog, request);
        foreach (var (term, plain) in catalog.Table.Rewrite(request, options => options).Terms.Zip(oracle.Terms))
        {
            Assert.All(oracle.Rows, row =>
            {
                var held = catalog.Items[row].Values[term.Attribute.Index];
                Assert.Equal(plain.IsExact[row], term.Term.Admits(held));
                Assert.Equal(oracle.Admits(term, row), term.Admits(held));
                Assert.Equal(plain.Distances[row], plain.IsLocked ? 0 : term.Term.DistanceOf(held), Tolerance);
            });
        }
    });

    [Fact]
    public void The_papers_algorithms_admit_exactly_their_balls() => ForEachRequest(40, (table, request, oracle) =>
    {
        foreach (var algorithm in new[] { Algorithm.Greedy, Algorithm.Dp, Algorithm.Removal })
        {
            var answer = table.Rewrite(request, options => options with { Algorithm = algorithm });
            var relaxed = answer.Status == RewriteStatus.Unchanged ? [] : answer.Terms.Zip(oracle.Terms);
            foreach (var (term, plain) in relaxed)
            {
                Assert.Equal(oracle.Rows.Where(row => plain.IsInBall(row, term.Delta)), oracle.Matching([term]));
            }
        }
    });

    [Fact]
    public void Nearest_holds_the_true_top_k() => ForEachRequest(120, (table, request, oracle) =>
    {
        var answer = table.Rewrite(
            request, options => options with { Algorithm = Algorithm.Nearest, Trigger = Trigger.BelowK });
        var matching = oracle.Matching(answer.Terms);
        var k = request.Options.K;

        Assert.Equal(Math.Min(k, oracle.Count(oracle.Allowed)), Math.Min(k, oracle.Count(matching)));
        Assert.Equal(oracle.TopDistance(oracle.Allowed, k), oracle.TopDistance(matching, k), Tolerance * k);
    });

    [Fact]
    public void Tightest_reaches_k_keeps_the_nearest_and_gains_from_more_steps() =>
        ForEachRequest(120, (table, request, oracle) =>
        {
            request = request with { Options = request.Options with { Trigger = Trigger.BelowK } };
            var k = request.Options.K;
            var nearest = table.Rewrite(request, options => options with { Algorithm = Algorithm.Nearest });
            var toBeat = nearest.MeanDistance;
            foreach (var steps in new[] { 1, 2, 3, 8, 20, 200 })
            {
                var answer = table.Rewrite(request, options => options with { MaxSteps = steps });
                var matching = oracle.Matching(answer.Terms);

                Assert.Equal(oracle.Count(matching), answer.Count);
                Assert.Equal(Math.Min(k, oracle.Count(oracle.Allowed)), Math.Min(k, oracle.Count(matching)));
                Assert.Equal(oracle.TopDistance(oracle.Allowed, 1), oracle.TopDistance(matching, 1), Tolerance);
                Assert.InRange(answer.MeanDistance!.Value, 0, toBeat!.Value + 1e-11);
                Assert.InRange(answer.Steps, 0, steps);
                toBeat = answer.MeanDistance;
            }
        });

    [Fact]
    public void A_table_too_large_for_the_caches_is_searched_and_counted_as_exactly()
    {
        var catalog = new RandomCatalog(seed: 1, large: true);
        Assert.True(catalog.Table.Joint!.IsLarge);
        for (var i = 0; i < 2 * Seeds.Scale; i++)
        {
            var request = catalog.Request(plain: true);
            var (oracle, k) = (new Oracle(catalog, request), request.Options.K);
            var nearest = catalog.Table.Rewrite(request, options => options with { Algorithm = Algorithm.Nearest });
            var tightest = catalog.Table.Rewrite(request, options => options);

            var found = oracle.TopDistance(oracle.Matching(nearest.Terms), k);
            Assert.Equal(oracle.TopDistance(oracle.Allowed, k), found, Tolerance * k);
            Assert.Equal(oracle.Count(oracle.Matching(tightest.Terms)), tightest.Count);
        }
    }

    [Fact]
    public void Tightest_and_nearest_list_no_value_that_brings_no_item() => Seeds.Each(60, seed =>
    {
        var catalog = new RandomCatalog(seed);
        var request = catalog.Request();
        foreach (var algorithm in new[] { Algorithm.Tightest, Algorithm.Nearest })
        {
            var answer = catalog.Table.Rewrite(request, options => options with { Algorithm = algorithm });
            var matching = new Oracle(catalog, request).Matching(answer.Terms);
            foreach (var term in answer.Terms.Where(term => term.Values is not null && term.Term.Values.Count > 0))
            {
                Assert.Empty(term.Values!.Except(term.Term.Values)
                    .Except(matching.SelectMany(row => catalog.Items[row].Values[term.Attribute.Index])));
            }
        }
    });

    [Fact]
    public void Tightest_finds_the_best_filter_on_a_small_table_given_the_steps() => Seeds.Each(150, seed =>
    {
        var catalog = new RandomCatalog(seed, maxAttributes: 4, maxRows: 9);
        var request = catalog.Request();
        var (oracle, k) = (new Oracle(catalog, request), 2 + seed % 4);
        var answer = catalog.Table.Rewrite(
            request, options => options with { K = k, MaxSteps = 1000, Trigger = Trigger.BelowK });

        // Every filter that is worth having is the hull of some rows, and is a rival if it keeps the one nearest item.
        var isNearestAlone = oracle.Allowed.Length > 1
            && oracle.Distances[oracle.Allowed[0]] < oracle.Distances[oracle.Allowed[1]] - Tolerance;
        var rivals =
            from subset in Enumerable.Range(0, 1 << oracle.Allowed.Length)
            let members = oracle.Allowed.Where((_, i) => (subset >> i & 1) != 0).ToArray()
            select oracle.Rows.Where(row => oracle.Terms.All(term => term.IsInHull(row, members))).ToArray();
        bool IsRival(int[] rows) => isNearestAlone && rows.Contains(oracle.Allowed[0]) && oracle.Count(rows) >= k;
        foreach (var rival in rivals.Where(IsRival))
        {
            Assert.InRange(answer.MeanDistance!.Value, 0, oracle.MeanDistance(rival, k) + Tolerance);
        }
    });

    [Fact]
    public void Dp_finds_the_least_total_relaxation_on_its_grid() => Seeds.Each(150, seed =>
    {
        var catalog = new RandomCatalog(seed, maxAttributes: 4, maxRows: 200);
        var request = catalog.Request();
        var ofOneWeight = request.Query.Where(pair => pair.Key != "id" && pair.Value.All is null);
        var evened = ofOneWeight.Select(pair => KeyValuePair.Create(pair.Key, pair.Value with { Weight = 1 }));
        request = request with { Query = [.. evened] };
        var (oracle, epsilon) = (new Oracle(catalog, request), seed % 2 == 0 ? 0.125 : 0.25);
        var answer = catalog.Table.Rewrite(
            request, options => options with { Algorithm = Algorithm.Dp, Epsilon = epsilon });
        var movable = oracle.Terms.Count(term => !term.IsLocked && term.MaxDistance > 0);

        IEnumerable<(int Total, double Estimate)> grid = [(0, catalog.Table.Items)];
        foreach (var term in oracle.Terms)
        {
            double[] shares =
            [
                .. Enumerable.Range(0, term.IsLocked ? 1 : (int)(term.MaxDistance / epsilon) + 1)
                    .Select(level => oracle.Count(oracle.Rows.Where(row => term.IsInBall(row, level * epsilon))))
                    .Select(count => count / (double)catalog.Table.Items),
            ];
            grid =
            [
                .. grid.SelectMany(cell =>
                    shares.Select((share, level) => (cell.Total + level, cell.Estimate * share))),
            ];
        }

        var affordable = grid.Where(cell => cell.Total <= request.Options.MaxSteps / Math.Max(1, movable)).ToList();
        var enough = affordable.Where(cell => cell.Estimate >= request.Options.K - 1e-9).ToList();
        if (answer.Status != RewriteStatus.Unchanged)
        {
            var total = enough.Count > 0 ? enough.Min(cell => cell.Total) : int.MaxValue;
            var best = affordable.Where(cell => cell.Total <= total).Max(cell => cell.Estimate);
            Assert.Equal(best, answer.Estimate, 1e-5);
            Assert.True(enough.Count == 0 || Math.Abs(total * epsilon - answer.TotalRelaxation) < Tolerance);
        }
    });

    [Fact]
    public void Suggestions_count_what_each_removal_finds() => ForEachRequest(30, (table, request, oracle) =>
    {
        var expected =
            from dropped in oracle.Terms.Select(term => term.Name).Distinct()
            let kept = oracle.Terms.Where(term => term.Name != dropped || term.IsLocked)
            let count = oracle.Count(oracle.Rows.Where(row => kept.All(term => term.IsExact[row])))
            where count > oracle.Count(oracle.Exact)
            orderby count descending
            select new Suggestion(dropped, count);

        Assert.Equal(expected, table.Rewrite(request, options => options with { Suggest = true }).Suggestions!);
    });

    private static void ForEachRequest(int catalogs, Action<Table, RewriteRequest, Oracle> check) =>
        Seeds.Each(catalogs, seed =>
        {
            var catalog = new RandomCatalog(seed, byProduct: seed % 3 == 0);
            for (var i = 0; i < 4; i++)
            {
                var request = catalog.Request(plain: i == 0);
                check(catalog.Table, request, new Oracle(catalog, request));
            }
        });

    private static void HasOneForm(RelaxedTerm term) => Assert.Single(
        [term.IsAny, term.Values?.Count > 0, term.Exclude?.Count > 0, (term.Min ?? term.Max) is not null],
        isSet => isSet);

    private static void AssertHonestStatus(Answer answer, Oracle oracle)
    {
        var k = answer.Query.Options.K;
        var enough = answer.Query.Options.Trigger == Trigger.Empty ? 1 : k;
        var status = answer.OriginalCount >= enough ? RewriteStatus.Unchanged
            : answer.Count >= k ? RewriteStatus.Relaxed
            : RewriteStatus.FallsShort;
        ShortReason? reason = status != RewriteStatus.FallsShort ? null
            : oracle.Count(oracle.AllRows) < k ? ShortReason.Catalog
            : oracle.Count(oracle.Allowed) < k ? ShortReason.Constraints
            : answer.Estimate >= k - 1e-9 ? ShortReason.Estimate
            : ShortReason.Budget;
        Assert.Equal((status, reason), (answer.Status, answer.Reason));
    }
}
