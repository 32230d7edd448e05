using System.Text.Json.Nodes;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Dialects.ElasticDialect;

namespace RewriteService.Engines.Dialects;

/// <summary>Words in the query DSL. Like the ranking, they score 1 - distance, less a constant.</summary>
internal sealed class ElasticWords(IndexWords words)
{
    /// <summary>Scales BM25 down to the last digits of a score, where it breaks ties and outweighs no distance.</summary>
    private const double RelevanceBoost = 1e-6;

    public IEnumerable<JsonObject> Conditions() =>
        words.Required.Select(choices => Bool("should", choices.SelectMany(word => Tests(word, words.Fields))));

    public IEnumerable<JsonObject> Scores()
    {
        var relevance = Text(string.Join(' ', words.Wanted.Select(word => word.Text)), words.Fields, "most_fields");
        relevance[0]!["operator"] = "or";
        relevance[0]!["boost"] = RelevanceBoost;
        return words.Wanted.Select(OfWanted).Concat(words.Without.Select(OfUnwanted)).Append(relevance);
    }

    private static IEnumerable<JsonObject> Tests(IndexWord word, IndexField[] fields)
    {
        var labels = word.Labels.Select(match => match.Field.NestedIn is { } path ? Nested(path, Query(match)) : Query(match));
        return fields.Length == 0 ? labels : labels.Prepend(Text(word.Text, fields));
    }

    private static JsonObject Text(string text, IndexField[] fields, string type = "best_fields") =>
        Json.Object("multi_match", new JsonObject
        {
            ["query"] = text,
            ["fields"] = Json.Array(fields.Select(field => field.Name)),
            ["type"] = type,
            ["operator"] = "and",
        });

    /// <summary>A bool with no clause would match everything, so such a step is left out.</summary>
    private static IEnumerable<JsonObject> Step(IEnumerable<JsonObject> choices, double score) =>
        choices.ToList() is { Count: > 0 } some ? [Constant(Bool("should", some), score)] : [];

    private JsonObject OfWanted(IndexWord word) => Best(
    [
        .. Step(Tests(word, words.Titles), word.Share),
        .. Step(words.Prose.Length > 0 ? [Text(word.Text, words.Prose)] : [], word.Share * (1 - IndexWords.Halfway)),
    ]);

    private JsonObject OfUnwanted(IndexWord word) => Best(
    [
        .. Step(words.DenialsOf(word).Select(phrase => Text(phrase, words.Fields, "phrase")), word.Share),
        Constant(Bool("must_not", Tests(word, words.Titles)), word.Share * (1 - IndexWords.Halfway)),
    ]);
}
