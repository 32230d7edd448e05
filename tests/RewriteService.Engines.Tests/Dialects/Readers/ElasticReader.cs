using System.Text.Json;
using System.Text.Json.Nodes;
using Lucene.Net.Analysis.Standard;
using Lucene.Net.Util;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>
/// Scores a document as the documentation of the query DSL says, in 32-bit floats. Null is no match. It knows only
/// the queries that work on every mapping, so a decay or a script fails here.
/// </summary>
internal static class ElasticReader
{
    public static float? Score(JsonNode query, Document document)
    {
        var (kind, body) = Assert.Single(query.AsObject());
        return kind switch
        {
            "match_none" => null,
            "terms" => Matched(OnField(
                body!, (field, terms) => document.Fields[field].Intersect(terms.Deserialize<Scalar[]>()!).Any())),
            "range" => Matched(OnField(body!, (field, range) =>
                document.HasNumber(
                    field, Bound(range, "gte") ?? double.MinValue, Bound(range, "lte") ?? double.MaxValue))),
            "match_all" => 1,
            "exists" => Matched(document.Fields[(string)body!["field"]!].Length > 0),
            "geo_distance" => Matched(IsInCircle(body!.AsObject(), document)),
            "multi_match" => HasText(body!, document) ? (float)((double?)body!["boost"] ?? 1) : null,
            "nested" => document.Variants.Max(variant => Score(body!["query"]!, variant)),
            "constant_score" => Score(body!["filter"]!, document) is null ? null : (float)(double)body["boost"]!,
            "dis_max" => Scores(body!["queries"], document).Max(),
            "bool" => Bool(body!, document),
            _ => throw new NotSupportedException(kind),
        };
    }

    /// <summary>The clauses as Lucene 9 counts them, where every field has both an index and doc values.</summary>
    public static int Leaves(JsonNode? query)
    {
        if (query is not JsonObject)
        {
            return query?.AsArray().Sum(Leaves) ?? 0;
        }

        var (kind, body) = Assert.Single(query.AsObject());
        return kind switch
        {
            "match_none" or "match_all" => 1,
            "nested" => Leaves(body!["query"]),
            "terms" => OnField(body!, (_, terms) => terms.AsArray().Count <= 65_536 ? 2 : int.MaxValue),
            "range" or "exists" or "geo_distance" => 2,
            "multi_match" => 2 * Tokens((string)body!["query"]!) * body["fields"]!.AsArray().Count,
            "constant_score" => Leaves(body!["filter"]),
            "dis_max" => Leaves(body!["queries"]),
            "bool" when body!["must_not"] is { } negated => 1 + Leaves(negated),
            "bool" => Leaves(body["filter"]) + Leaves(body["must"]) + Leaves(body["should"]),
            _ => throw new NotSupportedException(kind),
        };
    }

    private static int Tokens(string text)
    {
        using var stream = new StandardTokenizer(LuceneVersion.LUCENE_48, new StringReader(text));
        stream.Reset();
        var count = 0;
        while (stream.IncrementToken())
        {
            count++;
        }

        return count;
    }

    private static double? Bound(JsonNode range, string end) =>
        range["format"] is not null && (string?)range[end] is { } instant
            ? Document.Milliseconds(instant)
            : (double?)range[end];

    private static bool IsInCircle(JsonObject circle, Document document)
    {
        var (field, centre) = Assert.Single(circle, part => part.Key != "distance");
        var radius = new Scanner((string)circle["distance"]!);
        return document.IsWithin(
            field, (double)centre!["lat"]!, (double)centre["lon"]!, radius.Closed(radius.Number(), "km"));
    }

    private static bool HasText(JsonNode query, Document document)
    {
        var wanted = ShopAnalyzer.Tokens((string)query["query"]!);
        return query["fields"]!.AsArray().GetValues<string>()
            .Select(field => ShopAnalyzer.Tokens(string.Join(' ', document.Fields[field])))
            .Any(held => ((string?)query["type"], (string?)query["operator"]) switch
            {
                ("phrase", _) => held.ToArray().AsSpan().IndexOf([.. wanted]) >= 0,
                (_, "and") => wanted.TrueForAll(held.Contains),
                _ => wanted.Exists(held.Contains),
            });
    }

    private static float? Matched(bool matches) => matches ? 1 : null;

    private static T OnField<T>(JsonNode body, Func<string, JsonNode, T> read) =>
        read(Assert.Single(body.AsObject()).Key, body[0]!);

    private static float?[] Scores(JsonNode? queries, Document document) =>
        [.. queries?.AsArray().Select(query => Score(query!, document)) ?? []];

    private static float? Bool(JsonNode body, Document document)
    {
        var must = Scores(body["must"], document);
        var should = Scores(body["should"], document);
        float?[] filter = [.. Scores(body["filter"], document), .. must];
        var needed = (int?)body["minimum_should_match"] ?? (filter.Length == 0 && should.Length > 0 ? 1 : 0);
        var matches = filter.All(score => score is not null)
            && Scores(body["must_not"], document).All(score => score is null);
        return matches && should.Count(score => score is not null) >= needed ? must.Sum() + should.Sum() : null;
    }
}
