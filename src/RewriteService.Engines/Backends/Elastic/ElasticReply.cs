using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>Reads the reply to an <see cref="ElasticRequest"/>.</summary>
internal static class ElasticReply
{
    public static SearchResult Read(Answer answer, BackendSettings settings, byte[] reply)
    {
        try
        {
            var json = JsonNode.Parse(reply);
            if ((bool?)json?["timed_out"] == true || (int?)json?["_shards"]?["failed"] > 0)
            {
                throw new BackendException("The cluster searched only some of its shards.");
            }

            var key = ElasticRequest.CollapsedBy(answer.Query, settings);
            var count = key is null ? json?["hits"]?["total"] : json?["aggregations"]?["products"];
            if ((long?)count?["value"] is not { } total || json!["hits"]?["hits"] is not JsonArray found)
            {
                throw new JsonException("The reply has no hits.");
            }

            RemoteItem[] items = [.. found.OfType<JsonObject>().Select(hit => FirstVariant(answer, ItemOf(hit, key)))];
            return new SearchResult(total, RemoteItem.HitsOf(answer.Query, items));
        }
        catch (Exception fault)
            when (fault is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new BackendException("The cluster's reply is not a search result.", fault);
        }
    }

    private static RemoteItem ItemOf(JsonObject hit, IndexField? key) =>
        new((string?)hit["_id"], name => hit["fields"]?[name], hit["_source"]?.AsObject())
        {
            Product = key is null ? null : hit["fields"]?[key.Name]?[0]?.ToString(),
            Variants = (int?)hit["inner_hits"]?[ElasticRequest.Variants]?["hits"]?["total"]?["value"],
        };

    /// <summary>Where the document is a product, its variants are read from the source, and tried one by one.</summary>
    private static RemoteItem FirstVariant(Answer answer, RemoteItem product)
    {
        if (answer.Query.Table.Definition.VariantsPath is not { } path)
        {
            return product;
        }

        var variants = Under(product.Source, path.Split('.')).OfType<JsonObject>()
            .Select(variant => product with { Field = name => FieldOf(variant, name) });
        var passing = RemoteItem.Passing(answer, [.. variants]);
        return passing is [var first, ..] ? first with { Variants = passing.Length } : product with { Variants = 0 };

        JsonNode? FieldOf(JsonObject variant, string name) => IndexField.IsUnder(name, path)
            ? new JsonArray(
                [.. Under(variant, name[(path.Length + 1)..].Split('.')).Select(value => value.DeepClone())])
            : product.Field(name);
    }

    /// <summary>A path may go on past a value, to a subfield such as "keyword", which holds the same.</summary>
    private static IEnumerable<JsonNode> Under(JsonNode? node, string[] path) => node switch
    {
        null => [],
        JsonArray list => list.SelectMany(element => Under(element, path)),
        JsonObject fields when path.Length > 0 => Under(fields[path[0]], path[1..]),
        _ => [node],
    };
}
