using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>The pieces of the query DSL that filters, rankings, words and sorts are made of.</summary>
internal static class ElasticQueries
{
    /// <summary>The default of index.max_terms_count.</summary>
    public const int MaxTerms = 65_536;

    public static JsonObject Bool(string occurrence, IEnumerable<JsonObject> clauses) =>
        Json.Object("bool", Json.Object(occurrence, Json.Array(clauses)));

    public static JsonObject Best(IEnumerable<JsonObject> scores) =>
        Json.Object("dis_max", Json.Object("queries", Json.Array(scores)));

    public static JsonObject Constant(JsonObject filter, double score) =>
        Json.Object("constant_score", new JsonObject { ["filter"] = filter, ["boost"] = Numbers.Tidy(score) });

    /// <summary>A product scores as its best variant does.</summary>
    public static JsonObject Nested(string path, JsonObject query) =>
        Json.Object("nested", new JsonObject { ["path"] = path, ["query"] = query, ["score_mode"] = "max" });

    public static JsonObject Point(GeoPoint point) => new() { ["lat"] = point.Lat, ["lon"] = point.Lon };

    /// <summary>What one variant must meet, for use inside its nested document.</summary>
    public static IEnumerable<JsonObject> OfVariants(IndexFilter filter) =>
        filter.Clauses.Where(clause => clause.Match.Field.NestedIn is not null).Select(Condition);

    public static JsonObject Condition(Clause clause) =>
        clause.IsExclusion ? Bool("must_not", [Query(clause.Match)]) : Query(clause.Match);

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
}
