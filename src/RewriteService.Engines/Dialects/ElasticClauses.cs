using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Engines.Filters;

using Match = RewriteService.Engines.Filters.Match;

namespace RewriteService.Engines.Dialects;

/// <summary>Counts clauses as a cluster does, or higher.</summary>
internal static partial class ElasticClauses
{
    /// <summary>The default limit, which since Lucene 9 is on all the leaves of a query together.</summary>
    public const int Max = 1024;

    /// <summary>A test of a field with both an index and doc values is two leaves.</summary>
    private const int PerTest = 2;

    /// <summary>The engine puts a match_all beside a negation.</summary>
    public static int Of(Clause clause) => Of(clause.Match) + (clause.IsExclusion ? 1 : 0);

    public static int Of(Match match)
    {
        var lists = (match.Values.Count + ElasticQueries.MaxTerms - 1) / ElasticQueries.MaxTerms;
        var tests = match.Ranges.Count + lists + (match.Circle is null ? 0 : 1);
        return PerTest * tests + (match.OrMissing ? 1 + PerTest : 0);
    }

    /// <summary>What a text costs in each field that it is looked for in.</summary>
    public static int OfText(string text) => PerTest * Math.Max(1, Token().Count(text));

    /// <summary>The leaves of a query that the dialect wrote.</summary>
    public static int In(JsonNode? query) => query switch
    {
        JsonArray queries => queries.Sum(In),
        JsonObject parts => parts.Sum(part => part.Key switch
        {
            "terms" or "range" or "geo_distance" or "exists" => PerTest,
            "match_all" => 1,
            "multi_match" => OfText((string)part.Value!["query"]!) * part.Value["fields"]!.AsArray().Count,
            "must_not" => 1 + In(part.Value),
            _ => In(part.Value),
        }),
        _ => 0,
    };

    /// <summary>As many as any usual analyzer makes, or more: an ideograph is a token of its own.</summary>
    [GeneratedRegex(@"[\p{L}\p{M}-[\u2E80-\uFFFF]]+|\p{N}+|[\u2E80-\uFFFF]")]
    private static partial Regex Token();
}
