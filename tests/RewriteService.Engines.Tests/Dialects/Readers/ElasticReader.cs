using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>Scores a document as the documentation of the query DSL says, in 32-bit floats. Null is no match.</summary>
internal static class ElasticReader
{
    public static float? Score(JsonNode query, Document document)
    {
        var (kind, body) = Assert.Single(query.AsObject());
        return kind switch
        {
            "match_none" => null,
            "exists" => Matched(document.Fields[(string)body!["field"]!].Length > 0),
            "terms" => Matched(OnField(body!, (field, terms) => document.Fields[field].Intersect(terms.Deserialize<Scalar[]>()!).Any())),
            "range" => Matched(OnField(body!, (field, range) =>
                document.HasNumber(field, (double?)range["gte"] ?? double.MinValue, (double?)range["lte"] ?? double.MaxValue))),
            "constant_score" => Score(body!["filter"]!, document) is null ? null : (float)(double)body["boost"]!,
            "dis_max" => Scores(body!["queries"], document).Max(),
            "function_score" => Score(body!["query"]!, document) is null ? null : Decay(body, document),
            "bool" => Bool(body!, document),
            _ => throw new NotSupportedException(kind),
        };
    }

    private static float? Matched(bool matches) => matches ? 1 : null;

    private static T OnField<T>(JsonNode body, Func<string, JsonNode, T> read) =>
        read(Assert.Single(body.AsObject()).Key, body[0]!);

    private static float?[] Scores(JsonNode? queries, Document document) =>
        [.. queries?.AsArray().Select(query => Score(query!, document)) ?? []];

    private static float? Bool(JsonNode body, Document document)
    {
        var (filter, should) = (Scores(body["filter"], document), Scores(body["should"], document));
        var needed = (int?)body["minimum_should_match"] ?? (filter.Length == 0 && should.Length > 0 ? 1 : 0);
        var matches = filter.All(score => score is not null) && Scores(body["must_not"], document).All(score => score is null);
        return matches && should.Count(score => score is not null) >= needed ? should.Sum() : null;
    }

    /// <summary>A decay takes the value nearest its origin, and gives 1 to a document with none.</summary>
    private static float Decay(JsonNode body, Document document)
    {
        Assert.Equal("replace", (string?)body["boost_mode"]);
        var function = Assert.Single(body["functions"]!.AsArray())!;
        return (float)(double)function["weight"]! * OnField(function["linear"]!, (field, curve) =>
        {
            var gap = document.Fields[field].Select(value => Math.Abs(value.Number - (double)curve["origin"]!)).DefaultIfEmpty().Min();
            var reach = (double)curve["scale"]! / (1 - (double)curve["decay"]!);
            return (float)Math.Max(0, (reach - gap) / reach);
        });
    }
}
