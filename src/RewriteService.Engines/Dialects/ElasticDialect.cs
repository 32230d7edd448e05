using System.Text.Json.Nodes;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Dialects.ElasticQueries;

namespace RewriteService.Engines.Dialects;

/// <summary>
/// The query DSL of Elasticsearch and OpenSearch. The ranking scores 1 - distance, less a constant, from terms and
/// ranges alone: a cluster may forbid scripts, and a decay fails on a scaled_float.
/// </summary>
internal sealed class ElasticDialect(string name) : ClauseDialect(name)
{
    private const int MaxClauses = ElasticClauses.Max;

    /// <summary>Leaves the other half to the filter and to the caller's own query.</summary>
    private const int MaxRankingClauses = MaxClauses / 2;

    /// <summary>Up to here the engine's count of distinct keys is all but exact. It allows no more.</summary>
    private const int MostCountedExactly = 40_000;

    protected override Nesting Nesting => Nesting.FiltersAndRanks;

    protected override JsonNode Filter(Draft draft)
    {
        if (draft.Filter.Unsatisfiable is not null)
        {
            return Bool("filter", [Json.Object("match_none", new JsonObject())]);
        }

        CheckClauses(MaxClauses, draft.Filter, ElasticClauses.Of);
        return Bool("filter", draft.Filter.Written(Condition, (path, inner) => Nested(path, Bool("filter", inner))));
    }

    protected override JsonNode Words(Draft draft, IndexWords words)
    {
        // In a list of fields * is a wildcard and ^ a boost.
        if (Array.Find(words.Fields, field => field.Name.AsSpan().ContainsAny('*', '^')) is { } unfit)
        {
            throw Inexpressible(unfit, "* and ^ cannot be escaped");
        }

        var writer = new ElasticWords(words, draft.Filter);
        var conditions = Json.Array(writer.Conditions());
        var spent = draft.Filter.Clauses.Sum(ElasticClauses.Of) + ElasticClauses.In(conditions);
        if (spent >= MaxClauses)
        {
            throw Inexpressible($"words that come to {spent} clauses with the filter: the engine takes {MaxClauses}.");
        }

        // With nothing else to require, a bool would require one of the scores.
        var match =
            Json.Object("filter", conditions.Count > 0 ? conditions : [Json.Object("match_all", new JsonObject())]);
        var scores = Json.Array(writer.Scores());
        if (spent + ElasticClauses.In(scores) < MaxClauses)
        {
            match["should"] = scores;
        }
        else
        {
            draft.Warnings.Add($"The match does not rank by the words, to stay within {MaxClauses} clauses.");
        }

        return Json.Object("bool", match);
    }

    /// <summary>The total of a collapsed search still counts variants, so the products are counted beside it.</summary>
    protected override JsonObject Grouping(Draft draft, IndexField key)
    {
        if (IndexProducts.HaveLoneItems(draft.Table))
        {
            draft.Warnings.Add(
                $"{Name} makes one hit of all the items that have no '{key.Name}'. Index their ids there.");
        }

        var distinct = new JsonObject { ["field"] = key.Name, ["precision_threshold"] = MostCountedExactly };
        return new JsonObject
        {
            ["collapse"] = Json.Object("field", key.Name),
            ["aggs"] = Json.Object("products", Json.Object("cardinality", distinct)),
        };
    }

    /// <summary>A sum over the attributes of the best that any value scores. A missing field scores 0.</summary>
    protected override JsonNode? Ranking(Draft draft)
    {
        var stepsOf = StepsWithinTheLimit(draft);
        var scores = draft.Signals.Where(signal => stepsOf[signal].Count > 0)
            .GroupBy(signal => signal.Field.NestedIn, signal => Score(signal, stepsOf[signal]))
            .SelectMany(level => level.Key is null ? level.AsEnumerable() : [OfMatchingVariant(draft.Filter, level)])
            .ToList();
        return scores.Count == 0 ? null : Bool("should", scores);
    }

    /// <summary>The attributes that need the least go first, and leave what they do not use to the others.</summary>
    private static Dictionary<Signal, List<Step>> StepsWithinTheLimit(Draft draft)
    {
        var spent = draft.Filter.Clauses.Sum(ElasticClauses.Of)
            + OfVariants(draft.Filter).Sum(ElasticClauses.In)
            + ElasticClauses.In(draft.Match);
        var allowance = Math.Min(MaxRankingClauses, MaxClauses - spent);
        var queue = new Queue<Signal>(draft.Signals.OrderBy(signal => CostOf(signal.Steps(MaxRankingClauses))));
        Dictionary<Signal, List<Step>> stepsOf = [];
        while (queue.TryDequeue(out var signal))
        {
            var steps = signal.StepsWithin(allowance / (queue.Count + 1), ElasticClauses.Of);
            if (steps is null)
            {
                draft.Warnings.Add(
                    $"The ranking leaves out '{signal.Field.Label}', to stay within {MaxClauses} clauses.");
            }

            stepsOf[signal] = steps ?? [];
            allowance -= CostOf(stepsOf[signal]);
        }

        return stepsOf;
    }

    /// <summary>The filter is repeated, so that only a variant that passes it can score.</summary>
    private static JsonObject OfMatchingVariant(IndexFilter filter, IGrouping<string?, JsonObject> scores)
    {
        var query = Bool("filter", OfVariants(filter));
        query["bool"]!["should"] = Json.Array(scores);
        return Nested(scores.Key!, query);
    }

    private static JsonObject Score(Signal signal, List<Step> steps) =>
        Best(steps.Select(step => Constant(Query(step.Match), signal.Share * (1 - step.Distance))));

    private static int CostOf(List<Step> steps) => steps.Sum(step => ElasticClauses.Of(step.Match));
}
