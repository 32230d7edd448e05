using System.Text.Json.Nodes;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Dialects.ElasticQueries;

namespace RewriteService.Engines.Dialects;

/// <summary>Words in the query DSL. Like the ranking, they score 1 - distance, less a constant.</summary>
internal sealed class ElasticWords(IndexWords words, IndexFilter filter)
{
    /// <summary>Scales BM25 down to the last digits of a score, where it breaks ties and outweighs nothing.</summary>
    private const double RelevanceBoost = 1e-6;

    public IEnumerable<JsonObject> Conditions() =>
        words.Required.Select(choices => Bool("should", Placed(choices.SelectMany(word => Tests(word, words.Fields)))));

    public IEnumerable<JsonObject> Scores() =>
        [.. words.Wanted.Select(OfWanted), .. words.Without.Select(OfUnwanted), .. Relevance()];

    private static IEnumerable<Test> Tests(IndexWord word, IndexField[] fields) =>
        Texts(word.Text, fields).Concat(word.Labels.Select(match => new Test(match.Field.NestedIn, Query(match))));

    private static IEnumerable<Test> Texts(string text, IndexField[] fields, string type = "best_fields") =>
        fields.GroupBy(field => field.NestedIn).Select(level => new Test(level.Key, Json.Object(
            "multi_match",
            new JsonObject
            {
                ["query"] = text,
                ["fields"] = Json.Array(level.Select(field => field.Name)),
                ["type"] = type,
                ["operator"] = "and",
            })));

    /// <summary>A variant's word counts only if that variant passes the filter.</summary>
    private IEnumerable<JsonObject> Placed(IEnumerable<Test> tests) => tests
        .GroupBy(test => test.NestedIn, test => test.Query)
        .SelectMany(level => level.Key is null
            ? level.AsEnumerable()
            : [Nested(level.Key, Bool("filter", [.. OfVariants(filter), Bool("should", level)]))]);

    /// <summary>A bool with no clause would match everything, so such a step is left out.</summary>
    private IEnumerable<JsonObject> Step(IEnumerable<Test> choices, double score) =>
        Placed(choices).ToList() is { Count: > 0 } some ? [Constant(Bool("should", some), score)] : [];

    private JsonObject OfWanted(IndexWord word) => Best(
    [
        .. Step(Tests(word, words.Titles), word.Share),
        .. Step(Texts(word.Text, words.Prose), word.Share * (1 - IndexWords.Halfway)),
    ]);

    private JsonObject OfUnwanted(IndexWord word) => Best(
    [
        .. Step(words.DenialsOf(word).SelectMany(phrase => Texts(phrase, words.Fields, "phrase")), word.Share),
        Constant(Bool("must_not", Placed(Tests(word, words.Titles))), word.Share * (1 - IndexWords.Halfway)),
    ]);

    private IEnumerable<JsonObject> Relevance()
    {
        var wanted = string.Join(' ', words.Wanted.Select(word => word.Text));
        foreach (var (_, query) in Texts(wanted, words.Fields, "most_fields").Where(test => test.NestedIn is null))
        {
            query[0]!["operator"] = "or";
            query[0]!["boost"] = RelevanceBoost;
            yield return query;
        }
    }

    private sealed record Test(string? NestedIn, JsonObject Query);
}
