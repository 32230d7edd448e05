using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>
/// The query DSL of Elasticsearch and OpenSearch. The ranking scores 1 - distance, less a constant, from terms and
/// ranges alone: a cluster may forbid scripts, and a decay fails on a scaled_float.
/// </summary>
internal sealed class ElasticDialect(string name) : ClauseDialect(name)
{
    /// <summary>The default limit, which since Lucene 9 is on all the leaves of a query together.</summary>
    public const int MaxClauses = 1024;

    /// <summary>Leaves the other half to the filter and to the caller's own query.</summary>
    private const int MaxRankingClauses = MaxClauses / 2;

    /// <summary>A test of a field with both an index and doc values is two leaves.</summary>
    private const int ClausesPerTest = 2;

    /// <summary>The default of index.max_terms_count.</summary>
    private const int MaxTerms = 65_536;

    public static JsonObject Constant(JsonObject filter, double score) =>
        Json.Object("constant_score", new JsonObject { ["filter"] = filter, ["boost"] = Numbers.Tidy(score) });

    /// <summary>The leaves of a filter or a ranking that this dialect wrote.</summary>
    public static int ClausesOf(JsonNode? query) => query switch
    {
        JsonArray queries => queries.Sum(ClausesOf),
        JsonObject parts => parts.Sum(part => part.Key switch
        {
            "terms" or "range" => ClausesPerTest,
            "must_not" => 1 + ClausesOf(part.Value),
            _ => ClausesOf(part.Value),
        }),
        _ => 0,
    };

    protected override JsonNode Filter(Draft draft) => Bool("filter", draft.Filter.Unsatisfiable is null
        ? Conditions(draft.Filter)
        : [Json.Object("match_none", new JsonObject())]);

    /// <summary>A sum over the attributes of the best that any value scores. A missing field scores 0.</summary>
    protected override JsonNode? Ranking(Draft draft)
    {
        // The attributes that need the least go first, and leave what they do not use to the others.
        var allowance = Math.Min(MaxRankingClauses, MaxClauses - draft.Filter.Clauses.Sum(CostOf));
        var queue = new Queue<Signal>(draft.Signals.OrderBy(signal => CostOf(signal.Steps(MaxRankingClauses))));
        Dictionary<Signal, List<Step>> stepsOf = [];
        while (queue.TryDequeue(out var signal))
        {
            var steps = signal.StepsWithin(allowance / (queue.Count + 1), CostOf);
            if (steps is null)
            {
                draft.Warnings.Add(
                    $"The ranking leaves out '{signal.Field.Label}', to stay within {MaxClauses} clauses.");
            }

            stepsOf[signal] = steps ?? [];
            allowance -= CostOf(stepsOf[signal]);
        }

        var ranked = Array.FindAll(draft.Signals, signal => stepsOf[signal].Count > 0);
        return ranked.Length == 0 ? null : Bool("should", ranked.Select(signal => Best(signal, stepsOf[signal])));
    }

    private static JsonObject Best(Signal signal, List<Step> steps)
    {
        var scores = steps.Select(step => Constant(Query(step.Match), signal.Share * (1 - step.Distance)));
        return Json.Object("dis_max", Json.Object("queries", Json.Array(scores)));
    }

    private static int CostOf(List<Step> steps) => steps.Sum(step => CostOf(step.Match));

    /// <summary>The engine puts a match_all beside a negation.</summary>
    private static int CostOf(Clause clause) => CostOf(clause.Match) + (clause.IsExclusion ? 1 : 0);

    private static int CostOf(Match match) =>
        ClausesPerTest * (match.Ranges.Count + (match.Values.Count + MaxTerms - 1) / MaxTerms);

    private static JsonObject Query(Match match)
    {
        var terms = match.Values.Chunk(MaxTerms)
            .Select(values => Json.Object("terms", Json.Object(match.Field.Name, Json.Array(values))));
        List<JsonObject> choices = [.. terms, .. match.Ranges.Select(range => Range(match.Field, range))];
        return choices is [var only] ? only : Bool("should", choices);
    }

    private static JsonObject Range(IndexField field, Interval range)
    {
        JsonObject bounds = [];
        if (double.IsFinite(range.Min))
        {
            bounds["gte"] = range.Min;
        }

        if (double.IsFinite(range.Max))
        {
            bounds["lte"] = range.Max;
        }

        return Json.Object("range", Json.Object(field.Name, bounds));
    }

    private static JsonObject Bool(string occurrence, IEnumerable<JsonObject> clauses) =>
        Json.Object("bool", Json.Object(occurrence, Json.Array(clauses)));

    private IEnumerable<JsonObject> Conditions(IndexFilter filter)
    {
        CheckClauses(MaxClauses, filter, CostOf);
        return filter.Clauses.Select(clause =>
            clause.IsExclusion ? Bool("must_not", [Query(clause.Match)]) : Query(clause.Match));
    }
}
