using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Tests.Support;

namespace RewriteService.Core.Tests.Kinds;

public sealed class KindPropertyTests
{
    [Fact]
    public void Every_algorithm_counts_dates_places_and_paths_as_a_plain_recount_does() =>
        ForEachCase(70, withWords: false, trial =>
        {
            var tightest = double.NaN;
            foreach (var algorithm in Algorithm.All)
            {
                var answer = trial.Rewrite(algorithm);
                var matching = trial.Matching(answer);
                var mean = answer.MeanDistance!.Value;

                Assert.Equal(trial.Count(trial.Exact), answer.OriginalCount);
                Assert.Equal(trial.Count(matching), answer.Count);
                Assert.Equal(trial.MeanDistance(matching), mean, trial.Tolerance);
                Assert.Empty(trial.Exact.Except(matching));
                Assert.Empty(matching.Except(trial.Allowed));
                if (algorithm.NeedsJointHistogram)
                {
                    Assert.Equal(Math.Min(trial.K, trial.Count(trial.Allowed)), Math.Min(trial.K, answer.Count!.Value));
                }

                tightest = algorithm == Algorithm.Tightest ? mean : tightest;
                if (algorithm == Algorithm.Nearest)
                {
                    Assert.Equal(
                        trial.Distances(trial.Allowed).Take(trial.K).Sum(),
                        trial.Distances(matching).Take(trial.K).Sum(),
                        trial.K * trial.Tolerance);
                    Assert.True(tightest <= mean + 0.01, $"tightest {tightest}, nearest {mean}");
                }
            }
        });

    [Fact]
    public void A_term_judges_an_items_own_values_as_its_entry_does() => ForEachCase(30, withWords: false, trial =>
    {
        foreach (var term in trial.Rewrite(Algorithm.Tightest).Terms)
        {
            var name = term.Attribute.Name;
            var entry = TripOracle.ConditionOf(term);
            foreach (var trip in trial.Matching(trial.Rewrite(Algorithm.Tightest), without: name))
            {
                var held = trip.ToItem().Values[term.Attribute.Index];
                Assert.Equal(trial.Oracle.Admits(name, entry, trip), term.Admits(held));
                Assert.Equal(trial.Oracle.Admits(name, trial.Asked[name], trip), term.Term.Admits(held));
                if (!term.Term.IsLocked)
                {
                    Assert.Equal(
                        trial.Oracle.Distance(name, trial.Asked[name], trip),
                        term.Term.DistanceOf(held),
                        trial.Tolerance);
                }
            }
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_facet_counts_what_each_of_its_values_would_find(bool withWords) => ForEachCase(25, withWords, trial =>
    {
        var answer = trial.Rewrite(Algorithm.Tightest);

        Assert.Equal(trial.Count(trial.Matching(answer)), answer.Count);
        foreach (var (attribute, counts) in answer.Facets!)
        {
            var others = trial.Matching(answer, without: attribute.Name);
            HashSet<Trip> counted = [];
            foreach (var (value, min, max, count) in counts)
            {
                var choice = JsonSerializer.SerializeToNode(new { value, min, max, literally = true });
                var found = Array.FindAll(others, trip => trial.Oracle.Admits(attribute.Name, choice, trip));
                counted.UnionWith(found);
                Assert.Equal(trial.Count(found), count);
            }

            var listed = counts.Where(count => count.Value is not null).Select(count => count.Count).ToList();
            Assert.Equal(listed.OrderDescending(), listed);
            Assert.DoesNotContain(0, counts.Select(count => count.Count));
            Assert.True(
                counts.Count == Limits.MaxFacetValues
                    || others.Except(counted).All(trip => trip.ToItem().Values[attribute.Index] is []));
        }
    });

    [Fact]
    public void A_suggestion_counts_the_request_without_one_attribute() => ForEachCase(20, withWords: false, trial =>
    {
        var expected =
            from name in trial.Asked.Keys
            where (bool?)trial.Asked[name]["locked"] == false
            let count = trial.Count(trial.Meeting(trial.Asked.Where(other => other.Key != name)!))
            where count > trial.Count(trial.Exact)
            select new Suggestion(name, count);

        Assert.Equal(expected.ToHashSet(), trial.Rewrite(Algorithm.Tightest).Suggestions!.ToHashSet());
    });

    private static void ForEachCase(int seeds, bool withWords, Action<Trial> check) => Seeds.Each(seeds, seed =>
    {
        var catalog = new TripCatalog(seed);
        for (var i = 0; i < 3; i++)
        {
            check(new Trial(catalog, catalog.Request(withWords)));
        }
    });

    private sealed class Trial(TripCatalog catalog, JsonObject request)
    {
        public TripOracle Oracle { get; } = new(catalog);

        public Dictionary<string, JsonNode> Asked { get; } = JsonNode.Parse(request.ToJsonString())!["query"]!
            .AsObject()
            .Where(condition => condition.Value is not null)
            .ToDictionary(condition => condition.Key, condition => condition.Value!);

        public int K => (int)request["k"]!;

        /// <summary>A place moves by up to 0.3 m when it is stored.</summary>
        public double Tolerance => Asked.ContainsKey("where") ? Math.Min(2e-3, 3e-4 / catalog.ScaleKm) : 1e-8;

        public Trip[] Exact => field ??= Meeting(Asked!);

        public Trip[] Allowed =>
            field ??= Array.FindAll(catalog.Trips, trip => Asked.All(one => Oracle.Allows(one.Key, one.Value, trip)));

        public Answer Rewrite(Algorithm algorithm)
        {
            Faults faults = new();
            var read = RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString()), faults);
            faults.ThrowIfAny();
            return catalog.Table.Rewrite(read, options => options with { Algorithm = algorithm });
        }

        public Trip[] Meeting(IEnumerable<KeyValuePair<string, JsonNode?>> conditions) =>
            Array.FindAll(catalog.Trips, trip => conditions.All(one => Oracle.Admits(one.Key, one.Value, trip)));

        public Trip[] Matching(Answer answer, string? without = null)
        {
            var entries = answer.Terms.ToDictionary(term => term.Attribute.Name, TripOracle.ConditionOf);
            entries["id"] = Asked.GetValueOrDefault("id");
            entries.Remove(without ?? "");
            return Array.FindAll(Meeting(entries), trip => answer.Words is not { } words
                || (words.All.All(word => trip.Title.Contains(word.Text))
                    && (words.Any.Count == 0 || words.Any.Any(word => trip.Title.Contains(word.Text)))));
        }

        public int Count(Trip[] trips) => trips.DistinctBy(UnitOf).Count();

        public double[] Distances(Trip[] trips) =>
            [.. trips.GroupBy(UnitOf, Distance).Select(variants => variants.Min()).Order()];

        public double MeanDistance(Trip[] trips) =>
            (Distances(trips).Sum() + Math.Max(0, K - Count(trips))) / Math.Max(K, Count(trips));

        private string UnitOf(Trip trip) => catalog.ByProduct ? trip.Product : trip.Id;

        private double Distance(Trip trip) => Asked
            .Where(one => (bool?)one.Value["locked"] == false)
            .Select(one => Oracle.Distance(one.Key, one.Value, trip))
            .DefaultIfEmpty()
            .Average();
    }
}
