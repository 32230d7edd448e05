using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Dialects;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>
/// The order of the hits. The engine's defaults are ours: a missing value last, and of several the least going up and
/// the greatest going down.
/// </summary>
internal static class ElasticSort
{
    public static IEnumerable<JsonNode> Of(Answer answer, BackendSettings settings)
    {
        foreach (var key in answer.Query.Sort.DefaultIfEmpty(new SortKey(null)))
        {
            // The score is 1 - distance.
            yield return key.Attribute is null ? By("_score", isAscending: key.IsDescending) : ByAttribute(answer, key);
        }

        // A band of the ranking, or the cap at 1, ties numbers. Where they all lie on one side, the nearer goes first.
        foreach (var signal in Signal.Of(answer).Where(signal => signal.Field.NestedIn is null))
        {
            var (below, above) = signal.Capped;
            if ((below == above ? signal.IsAscending : above) is { } ascending)
            {
                yield return signal is PlaceSignal place
                    ? ByWayFrom(place.Asked.Centre, signal.Field, ascending)
                    : By(signal.Field.Name, ascending);
            }
        }

        yield return By(settings.IdField ?? "_doc", isAscending: true);
    }

    private static JsonObject ByAttribute(Answer answer, SortKey key)
    {
        var field = AttributeField.Of(answer.Query.Table, key.Attribute!);
        if (field is { Type: FieldType.Text } and (SpelledNumberField or { Attribute.Definition.Order.Count: > 0 }))
        {
            throw Refusal(field, "it holds text, whose order there is the alphabet's. "
                + "Index a number, and name it as \"field\".");
        }

        if (key is { From: not null, IsDescending: true } && MayLack(answer, field.Attribute))
        {
            throw Refusal(field, "it takes an item with no place for the farthest. Leave out orMissing, or lock it.");
        }

        var isAscending = !key.IsDescending;
        var sort = key.From is { } from ? ByWayFrom(from, field, isAscending) : By(field.Name, isAscending);
        if (field.NestedIn is { } path)
        {
            var clauses = new IndexFilter(answer, clause => clause.Match, idField: null);
            var filter = ElasticQueries.Bool("filter", ElasticQueries.OfVariants(clauses));
            sort[0]!["nested"] = new JsonObject { ["path"] = path, ["filter"] = filter };
        }

        return sort;
    }

    private static bool MayLack(Answer answer, TableAttribute attribute) => attribute.Histogram.Missing > 0
        && answer.Terms.Where(term => term.Attribute == attribute).All(term => term.IsAny || term.OrMissing);

    private static RequestException Refusal(IndexField field, string why) =>
        new(Dialect.InexpressibleCode, "sort", $"The cluster cannot sort by '{field.Label}': {why}");

    private static JsonObject ByWayFrom(GeoPoint from, IndexField field, bool isAscending)
    {
        var sort = By("_geo_distance", isAscending);
        sort[0]![field.Name] = ElasticQueries.Point(from);
        return sort;
    }

    private static JsonObject By(string field, bool isAscending) =>
        Json.Object(field, Json.Object("order", isAscending ? "asc" : "desc"));
}
