using System.Text.Json.Nodes;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Engines.Dialects;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>Keywords as clauses that break ties. The engine counts one for each token in each field.</summary>
internal static class ElasticKeywords
{
    /// <summary>
    /// What each keyword adds to a score of at most 1: a few units in the last place of a 32-bit float, so that it
    /// breaks ties and outweighs no difference in distance that matters.
    /// </summary>
    private const double Score = 5e-7;

    /// <param name="allowance">The clauses that are left. Past it the last fields go, and then the last words.</param>
    public static IEnumerable<JsonNode> Scores(Query query, BackendSettings settings, int allowance)
    {
        List<string> words = [];
        var perField = 0;
        foreach (var word in RemoteBackends.Keywords(query))
        {
            var cost = ElasticClauses.OfText(word);
            if (perField + cost <= allowance)
            {
                words.Add(word);
                perField += cost;
            }
        }

        var known = settings.KeywordFields.Count > 0 ? settings.KeywordFields : TextFields(query.Table.Definition);
        string[] fields = [.. known.Take(allowance / Math.Max(1, perField))];
        return fields.Length == 0 ? [] : words.Select(word => ElasticQueries.Constant(Match(word, fields), Score));
    }

    /// <summary>
    /// Never "*", which an index with many fields expands past the limit. Titles and descriptions are among the columns
    /// that did not become attributes. The engine passes over a name that it does not have.
    /// </summary>
    private static string[] TextFields(TableDefinition table)
    {
        var attributes = table.Attributes.Where(attribute => attribute.EffectiveFieldType == FieldType.Text)
            .SelectMany(attribute => new[] { attribute.Name, attribute.EffectiveField });
        var names = table.Words.Select(words => words.EffectiveField)
            .Concat(table.Ignored.Select(ignored => ignored.Column))
            .Concat(attributes)
            .Append(table.IdColumn);
        return [.. names.OfType<string>().Where(IsPlain).Distinct()];
    }

    /// <summary>In a list of fields * is a wildcard and ^ a boost, and the engine's own fields begin with _.</summary>
    private static bool IsPlain(string name) => name is [not '_', ..] && !name.AsSpan().ContainsAny('*', '^');

    private static JsonObject Match(string word, string[] fields) => Json.Object("multi_match", new JsonObject
    {
        ["query"] = word,
        ["fields"] = Json.Array(fields),
        ["lenient"] = true,
    });
}
