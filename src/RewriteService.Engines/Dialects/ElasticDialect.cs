using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>The query DSL of Elasticsearch and OpenSearch. The ranking scores 1 - distance, less a constant, and needs no script.</summary>
internal sealed class ElasticDialect(string name) : Dialect(name)
{
    /// <summary>Half of the engines' default limit on the clauses of one query.</summary>
    private const int MaxRankingClauses = 512;

    public override Translation Translate(Answer answer) => new(Filter(answer), Ranking(Signal.Of(answer)));

    public static JsonObject Filter(Answer answer)
    {
        var filter = new IndexFilter(answer);
        return Bool("filter", filter.Unsatisfiable is not null
            ? [Json.Object("match_none", new JsonObject())]
            : filter.Clauses.Select(clause => clause.IsExclusion ? Bool("must_not", [Query(clause.Match)]) : Query(clause.Match)));
    }

    /// <summary>A sum over the attributes of the best that any value scores. A missing field matches nothing, and so scores 0.</summary>
    public static JsonObject? Ranking(Signal[] signals)
    {
        JsonObject[] best =
        [
            .. signals.Select(signal => Json.Array(Scores(signal, MaxRankingClauses / signals.Length)))
                .Where(scores => scores.Count > 0)
                .Select(scores => Json.Object("dis_max", Json.Object("queries", scores))),
        ];
        return best.Length == 0 ? null : Bool("should", best);
    }

    public static JsonObject Constant(JsonObject filter, double score) =>
        Json.Object("constant_score", new JsonObject { ["filter"] = filter, ["boost"] = Numbers.Tidy(score) });

    private static IEnumerable<JsonObject> Scores(Signal signal, int limit) =>
        signal.Targets is { } targets && targets.Count * 2 <= limit && !(signal.Field.IsMultiValued && targets.Any(EndsAtZero))
            ? targets.SelectMany(target => Slopes(signal, target))
            : signal.Steps(limit).Select(step => Constant(Query(step.Match), signal.Share * (1 - step.Distance)));

    /// <summary>
    /// A decay measures the value that is nearest to its origin, on either side. Of a list, that may be a value beyond the
    /// range's other end, which does no harm unless the origin is zero, whose divisor is not its magnitude.
    /// </summary>
    private static bool EndsAtZero(Target target) => target.Min != target.Max && (target.Min == 0 || target.Max == 0);

    private static IEnumerable<JsonObject> Slopes(Signal signal, Target target)
    {
        var field = signal.Field;
        if (target.Min == target.Max)
        {
            yield return Decay(signal, Json.Object("exists", Json.Object("field", field.Name)), target.Min, target.Below);
            yield break;
        }

        yield return Constant(Range(field, new Interval(target.Min, target.Max)), signal.Share);
        if (double.IsFinite(target.Min))
        {
            yield return Decay(signal, Range(field, new Interval(double.NegativeInfinity, target.Min)), target.Min, target.Below);
        }

        if (double.IsFinite(target.Max))
        {
            yield return Decay(signal, Range(field, new Interval(target.Max, double.PositiveInfinity)), target.Max, target.Above);
        }
    }

    /// <summary>A linear decay that is down to a half at half the divisor is exactly 1 - min(1, gap / divisor).</summary>
    private static JsonObject Decay(Signal signal, JsonObject guard, double origin, double divisor)
    {
        var curve = new JsonObject { ["origin"] = origin, ["scale"] = divisor / 2, ["decay"] = 0.5 };
        var function = new JsonObject { ["linear"] = Json.Object(signal.Field.Name, curve), ["weight"] = signal.Share };
        return Json.Object(
            "function_score", new JsonObject { ["query"] = guard, ["functions"] = new JsonArray(function), ["boost_mode"] = "replace" });
    }

    private static JsonObject Query(Match match)
    {
        List<JsonObject> choices = [.. match.Ranges.Select(range => Range(match.Field, range))];
        if (match.Values.Count > 0)
        {
            choices.Insert(0, Json.Object("terms", Json.Object(match.Field.Name, Json.Array(match.Values))));
        }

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
}
