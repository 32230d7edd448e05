using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

using Match = RewriteService.Engines.Filters.Match;

namespace RewriteService.Engines.Dialects;

/// <summary>
/// The query DSL of Elasticsearch and OpenSearch. The ranking scores 1 - distance, less a constant, from terms and
/// ranges alone: a cluster may forbid scripts, and a decay fails on a scaled_float.
/// </summary>
internal sealed partial class ElasticDialect(string name) : ClauseDialect(name)
{
    /// <summary>The default limit, which since Lucene 9 is on all the leaves of a query together.</summary>
    public const int MaxClauses = 1024;

    /// <summary>Leaves the other half to the filter and to the caller's own query.</summary>
    private const int MaxRankingClauses = MaxClauses / 2;

    /// <summary>A test of a field with both an index and doc values is two leaves.</summary>
    private const int ClausesPerTest = 2;

    /// <summary>The default of index.max_terms_count.</summary>
    private const int MaxTerms = 65_536;

    /// <summary>Up to here the engine's count of distinct keys is all but exact. It allows no more.</summary>
    private const int MostCountedExactly = 40_000;

    protected override Nesting Nesting => Nesting.FiltersAndRanks;

    /// <summary>A product scores as its best variant does.</summary>
    public static JsonObject Nested(string path, JsonObject query) =>
        Json.Object("nested", new JsonObject { ["path"] = path, ["query"] = query, ["score_mode"] = "max" });

    /// <summary>What one variant must meet, for use inside its nested document.</summary>
    public static JsonObject OfVariants(IndexFilter filter) =>
        Bool("filter", filter.Clauses.Where(clause => clause.Match.Field.NestedIn is not null).Select(Condition));

    public static JsonObject Point(GeoPoint point) => new() { ["lat"] = point.Lat, ["lon"] = point.Lon };

    public static JsonObject Best(IEnumerable<JsonObject> scores) =>
        Json.Object("dis_max", Json.Object("queries", Json.Array(scores)));

    /// <summary>What a text costs in each field that it is looked for in.</summary>
    public static int ClausesOfText(string text) => ClausesPerTest * Math.Max(1, Token().Count(text));

    public static JsonObject Constant(JsonObject filter, double score) =>
        Json.Object("constant_score", new JsonObject { ["filter"] = filter, ["boost"] = Numbers.Tidy(score) });

    /// <summary>The leaves of a filter or a ranking that this dialect wrote.</summary>
    public static int ClausesOf(JsonNode? query) => query switch
    {
        JsonArray queries => queries.Sum(ClausesOf),
        JsonObject parts => parts.Sum(part => part.Key switch
        {
            "terms" or "range" or "geo_distance" or "exists" => ClausesPerTest,
            "match_all" => 1,
            "multi_match" => ClausesOfText((string)part.Value!["query"]!) * part.Value["fields"]!.AsArray().Count,
            "must_not" => 1 + ClausesOf(part.Value),
            _ => ClausesOf(part.Value),
        }),
        _ => 0,
    };

    protected override JsonNode Filter(Draft draft) => Bool("filter", draft.Filter.Unsatisfiable is null
        ? Conditions(draft.Filter)
        : [Json.Object("match_none", new JsonObject())]);

    protected override JsonNode Words(Draft draft, IndexWords words)
    {
        // In a list of fields * is a wildcard and ^ a boost.
        if (Array.Find(words.Fields, field => field.Name.AsSpan().ContainsAny('*', '^')) is { } unfit)
        {
            throw Inexpressible(unfit, "* and ^ cannot be escaped");
        }

        var writer = new ElasticWords(words);
        var conditions = Json.Array(writer.Conditions());
        var spent = draft.Filter.Clauses.Sum(CostOf) + ClausesOf(conditions);
        if (spent >= MaxClauses)
        {
            throw Inexpressible($"words that come to {spent} clauses with the filter: the engine takes {MaxClauses}.");
        }

        // With nothing else to require, a bool would require one of the scores.
        var match = new JsonObject { ["filter"] = conditions.Count > 0 ? conditions : [Json.Object("match_all", new JsonObject())] };
        var scores = Json.Array(writer.Scores());
        if (spent + ClausesOf(scores) < MaxClauses)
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
            draft.Warnings.Add($"{Name} makes one hit of all the items that have no '{key.Name}'. Index their ids there.");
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
        // The attributes that need the least go first, and leave what they do not use to the others.
        var spent = draft.Filter.Clauses.Sum(CostOf) + ClausesOf(OfVariants(draft.Filter)) + ClausesOf(draft.Match);
        var allowance = Math.Min(MaxRankingClauses, MaxClauses - spent);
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

        var scores = draft.Signals.Where(signal => stepsOf[signal].Count > 0)
            .GroupBy(signal => signal.Field.NestedIn, signal => Best(signal, stepsOf[signal]))
            .SelectMany(level => level.Key is null ? level.AsEnumerable() : [OfMatchingVariant(level.Key, draft.Filter, level)])
            .ToList();
        return scores.Count == 0 ? null : Bool("should", scores);
    }

    /// <summary>The filter is repeated, so that only a variant that passes it can score.</summary>
    private static JsonObject OfMatchingVariant(string path, IndexFilter filter, IEnumerable<JsonObject> scores)
    {
        var query = OfVariants(filter);
        query["bool"]!["should"] = Json.Array(scores);
        return Nested(path, query);
    }

    private static JsonObject Best(Signal signal, List<Step> steps) =>
        Best(steps.Select(step => Constant(Query(step.Match), signal.Share * (1 - step.Distance))));

    private static int CostOf(List<Step> steps) => steps.Sum(step => CostOf(step.Match));

    /// <summary>The engine puts a match_all beside a negation.</summary>
    private static int CostOf(Clause clause) => CostOf(clause.Match) + (clause.IsExclusion ? 1 : 0);

    private static int CostOf(Match match)
    {
        var tests = match.Ranges.Count + (match.Values.Count + MaxTerms - 1) / MaxTerms + (match.Circle is null ? 0 : 1);
        return ClausesPerTest * tests + (match.OrMissing ? 1 + ClausesPerTest : 0);
    }

    public static JsonObject Query(Match match)
    {
        var terms = match.Values.Chunk(MaxTerms)
            .Select(values => Json.Object("terms", Json.Object(match.Field.Name, Json.Array(values))));
        List<JsonObject> choices = [.. terms, .. match.Ranges.Select(range => Range(match.Field, range))];
        if (match.Circle is var (centre, km))
        {
            var circle = new JsonObject { ["distance"] = $"{Numbers.Plain(km)}km", [match.Field.Name] = Point(centre) };
            choices.Add(Json.Object("geo_distance", circle));
        }

        if (match.OrMissing)
        {
            choices.Add(Bool("must_not", [Json.Object("exists", Json.Object("field", match.Field.Name))]));
        }

        return choices is [var only] ? only : Bool("should", choices);
    }

    private static JsonObject Range(IndexField field, Interval range)
    {
        JsonObject bounds = [];
        if (double.IsFinite(range.Min))
        {
            bounds["gte"] = End(range.Min);
        }

        if (double.IsFinite(range.Max))
        {
            bounds["lte"] = End(range.Max);
        }

        // The field's own format may not read an instant.
        if (field.Type == FieldType.Date)
        {
            bounds["format"] = "strict_date_optional_time";
        }

        return Json.Object("range", Json.Object(field.Name, bounds));

        JsonNode End(double bound) => field.Type == FieldType.Date ? DateField.Instant(bound) : (JsonNode)bound;
    }

    public static JsonObject Bool(string occurrence, IEnumerable<JsonObject> clauses) =>
        Json.Object("bool", Json.Object(occurrence, Json.Array(clauses)));

    private IEnumerable<JsonObject> Conditions(IndexFilter filter)
    {
        CheckClauses(MaxClauses, filter, CostOf);
        return filter.Written(Condition, (path, conditions) => Nested(path, Bool("filter", conditions)));
    }

    private static JsonObject Condition(Clause clause) =>
        clause.IsExclusion ? Bool("must_not", [Query(clause.Match)]) : Query(clause.Match);

    /// <summary>As many as any usual analyzer makes, or more: an ideograph is a token of its own.</summary>
    [GeneratedRegex(@"[\p{L}\p{M}-[\u2E80-\uFFFF]]+|\p{N}+|[\u2E80-\uFFFF]")]
    private static partial Regex Token();
}
