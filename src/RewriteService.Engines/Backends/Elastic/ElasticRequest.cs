using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>The body of the one _search that Elasticsearch and OpenSearch both accept.</summary>
internal static class ElasticRequest
{
    /// <summary>The name under which a collapsed hit has the number of its matching variants.</summary>
    public const string Variants = "variants";

    private static readonly ElasticDialect Dialect = new("The cluster");

    /// <summary>Null unless products are counted and the documents are variants.</summary>
    public static IndexField? CollapsedBy(Query query, BackendSettings settings) =>
        query.CountsProducts && !IndexProducts.AreDocuments(query.Table)
            ? IndexProducts.KeyOf(query.Table, settings.ProductField)
            : null;

    public static JsonObject Body(Answer answer, Page page, BackendSettings settings)
    {
        var table = answer.Query.Table;
        var translation = Dialect.Translate(answer, settings.IdField, settings.ProductField);
        var fields = table.Attributes.Select(attribute => attribute.Definition.EffectiveField)
            .Concat(answer.Query.Words is null ? [] : table.Definition.Words.Select(column => column.EffectiveField));
        var body = translation.Grouping?.AsObject() ?? [];
        body["collapse"]?["inner_hits"] = new JsonObject { ["name"] = Variants, ["size"] = 0 };
        body["query"] = QueryOf(answer, translation, settings);
        body["sort"] = Json.Array(ElasticSort.Of(answer, settings));
        body["from"] = page.From;
        body["size"] = page.Size;
        body["track_total_hits"] = true;

        // Unlike _source, this also has subfields such as brand.keyword, and gives a dotted name as it is.
        body["fields"] = Json.Array(fields.Distinct());
        return body;
    }

    private static JsonObject QueryOf(Answer answer, Translation translation, BackendSettings settings)
    {
        var (filter, ranking) = translation;
        if (translation.Match is null && answer.Query.Words is { Counts: true })
        {
            throw new RequestException(
                Dialects.Dialect.InexpressibleCode, "words", string.Join(' ', translation.Warnings));
        }

        var spent = new[] { filter, ranking, translation.Match }.Sum(ElasticClauses.In);
        var keywords = ElasticKeywords.Scores(answer.Query, settings, ElasticClauses.Max - spent);
        var query = new JsonObject
        {
            ["filter"] = new JsonArray(filter),
            ["should"] = Json.Array(ranking is null ? keywords : keywords.Prepend(ranking)),
            ["minimum_should_match"] = 0,
        };
        if (translation.Match is { } match)
        {
            query["must"] = new JsonArray(match);
        }

        return Json.Object("bool", query);
    }
}
