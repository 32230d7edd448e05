using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>The body of the one _search that Elasticsearch and OpenSearch both accept.</summary>
internal static class ElasticRequest
{
    private static readonly ElasticDialect Dialect = new("The cluster");

    public static JsonObject Body(Answer answer, Page page, BackendSettings settings)
    {
        var (filter, ranking) = Dialect.Translate(answer, settings.IdField);
        var spent = ElasticDialect.ClausesOf(filter) + ElasticDialect.ClausesOf(ranking);
        var keywords = ElasticKeywords.Scores(answer.Query, settings, ElasticDialect.MaxClauses - spent);
        var query = new JsonObject
        {
            ["filter"] = new JsonArray(filter),
            ["should"] = Json.Array(ranking is null ? keywords : keywords.Prepend(ranking)),
            ["minimum_should_match"] = 0,
        };
        var fields = answer.Query.Table.Attributes.Select(attribute => attribute.Definition.EffectiveField);
        return new JsonObject
        {
            ["query"] = Json.Object("bool", query),
            ["sort"] = Json.Array(Sort(Signal.Of(answer), settings)),
            ["from"] = page.From,
            ["size"] = page.Size,
            ["track_total_hits"] = true,

            // Unlike _source, this also has subfields such as brand.keyword, and gives a dotted name as it is.
            ["fields"] = Json.Array(fields.Distinct()),
        };
    }

    private static IEnumerable<JsonNode> Sort(Signal[] signals, BackendSettings settings)
    {
        yield return By("_score", "desc");

        // A band of the ranking, or the cap at 1, ties numbers. Where they all lie on one side, the nearer goes first.
        foreach (var signal in signals)
        {
            var (below, above) = signal.Capped;
            if ((below == above ? signal.IsAscending : above) is { } ascending)
            {
                yield return By(signal.Field.Name, ascending ? "asc" : "desc");
            }
        }

        yield return By(settings.IdField ?? "_doc", "asc");
    }

    private static JsonObject By(string field, string order) => Json.Object(field, Json.Object("order", order));
}
