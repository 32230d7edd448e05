using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>The body of the one _search that Elasticsearch and OpenSearch both accept.</summary>
internal static class ElasticRequest
{
    /// <summary>
    /// What each keyword adds to a score of at most 1: a few units in the last place of a 32-bit float, so that it breaks
    /// ties and outweighs no difference in distance that matters.
    /// </summary>
    private const double KeywordScore = 5e-7;

    public static JsonObject Body(Answer answer, Page page, BackendSettings settings)
    {
        var signals = Signal.Of(answer);
        var keywords = RemoteBackends.Keywords(answer.Query).Select(word => ElasticDialect.Constant(Keyword(word, settings), KeywordScore));
        var query = new JsonObject
        {
            ["filter"] = new JsonArray(ElasticDialect.Filter(answer)),
            ["should"] = Json.Array(ElasticDialect.Ranking(signals) is { } ranking ? keywords.Prepend(ranking) : keywords),
            ["minimum_should_match"] = 0,
        };
        return new JsonObject
        {
            ["query"] = Json.Object("bool", query),
            ["sort"] = Json.Array(Sort(signals, settings)),
            ["from"] = page.From,
            ["size"] = page.Size,
            ["track_total_hits"] = true,

            // Unlike _source, this also has subfields such as brand.keyword, and gives a dotted name as it is.
            ["fields"] = Json.Array(answer.Query.Table.Attributes.Select(attribute => attribute.Definition.EffectiveField).Distinct()),
        };
    }

    private static JsonObject Keyword(string word, BackendSettings settings) => Json.Object("multi_match", new JsonObject
    {
        ["query"] = word,
        ["fields"] = Json.Array(settings.KeywordFields.DefaultIfEmpty("*")),
        ["lenient"] = true,
    });

    private static IEnumerable<JsonNode> Sort(Signal[] signals, BackendSettings settings)
    {
        yield return By("_score", "desc");

        // Where the cap at 1 ties numbers that all lie on one side, the nearer goes first.
        foreach (var signal in signals.Where(signal => signal.Capped.Below != signal.Capped.Above))
        {
            yield return By(signal.Field.Name, signal.Capped.Above ? "asc" : "desc");
        }

        yield return By(settings.IdField ?? "_doc", "asc");
    }

    private static JsonObject By(string field, string order) => Json.Object(field, Json.Object("order", order));
}
