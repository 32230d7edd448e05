using System.Text;
using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Meilisearch's filters. It sorts by fields alone, so it ranks only where that will do.</summary>
internal sealed class MeilisearchDialect() : ClauseDialect("meilisearch")
{
    private const int MaxValueBytes = 468;
    private const int MaxWords = 10;

    /// <summary>The engine's own, by which a radius is scaled so that it spans the same angle.</summary>
    private const double EarthRadiusMetres = 6_371_000;

    protected override bool HasDates => false;

    protected override Folding Folding { get; } = new(text => Folding.Decomposed(text.Trim()).ToLowerInvariant());

    protected override JsonNode Filter(Draft draft) => string.Join(" AND ", draft.Filter.Clauses.Select(Condition));

    protected override JsonNode? Ranking(Draft draft) => draft.Signals switch
    {
        [PlaceSignal { IsAscending: true } place] => Json.Array([$"_geoPoint({LatLon(place.Asked.Centre)}):asc"]),
        [{ IsAscending: { } ascending } only] => Json.Array([$"{only.Field.Name}:{Direction(ascending)}"]),
        _ => null,
    };

    protected override JsonNode? Words(Draft draft, IndexWords words)
    {
        if (words.Any.Length > 0)
        {
            throw Inexpressible("a choice of words: its strategies give words up in a fixed order.");
        }

        if (words.All.Sum(word => word.Parts.Count) > MaxWords)
        {
            throw Inexpressible($"more than {MaxWords} words: it passes over the rest.");
        }

        WarnOfUnranked(draft, [.. words.Dropped, .. words.Without]);

        // Without the closing space, the last word would be a prefix.
        var query = $"{Spaced(words.All)} ";
        return words.All.Length == 0 ? null : new JsonObject { ["q"] = query, ["matchingStrategy"] = "all" };
    }

    protected override JsonObject Grouping(Draft draft, IndexField key) => Json.Object("distinct", key.Name);

    private string Condition(Clause clause)
    {
        var match = clause.Match;
        if (match.Circle is var (centre, km))
        {
            return match.OrMissing
                ? throw Inexpressible($"orMissing on the place '{match.Field.Label}': no filter may name _geo.")
                : $"_geoRadius({LatLon(centre)}, {Plain(Tidy(km / GeoPoint.EarthRadiusKm * EarthRadiusMetres))})";
        }

        var field = FieldName(match.Field.Name);
        var values = string.Join(", ", match.Values.Select(value => Literal(match.Field, value)));
        var test = Group(" OR ",
        [
            .. match.Values.Count > 0 ? new[] { $"{field} IN [{values}]" } : [],
            .. match.Ranges.Select(range => Range(field, range)),
            .. match.OrMissing ? new[] { $"{field} NOT EXISTS", $"{field} IS NULL", $"{field} IS EMPTY" } : [],
        ]);
        return clause.IsExclusion ? $"NOT {test}" : test;
    }

    private static string Range(string field, Interval range) => range switch
    {
        { Min: double.NegativeInfinity } => $"{field} <= {Plain(range.Max)}",
        { Max: double.PositiveInfinity } => $"{field} >= {Plain(range.Min)}",
        _ => $"{field} {Plain(range.Min)} TO {Plain(range.Max)}",
    };

    private string Literal(IndexField field, Scalar value) => value.Kind switch
    {
        ScalarKind.Number => Plain(value.Number),
        ScalarKind.Boolean => value.ToString(),
        _ when Encoding.UTF8.GetByteCount(Folding.Of(value.ToString())) > MaxValueBytes =>
            throw Inexpressible(field, value, $"the engine keeps only {MaxValueBytes} bytes of a decomposed value"),
        _ => Quoted(value.ToString()),
    };

    /// <summary>The language's own words are in capitals or begin with an underscore; others need no quotes.</summary>
    private static string FieldName(string name) =>
        name.Length > 0 && char.IsAsciiLetterLower(name[0])
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.')
            ? name
            : Quoted(name);

    private static string Quoted(string text) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Insert(0, '"').Append('"').ToString();
}
