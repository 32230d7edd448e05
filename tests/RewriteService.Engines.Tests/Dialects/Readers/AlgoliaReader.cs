using System.Globalization;
using System.Text.Json.Nodes;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;

namespace RewriteService.Engines.Tests.Dialects.Readers;

internal static class AlgoliaReader
{
    public static bool Passes(JsonNode filter, Document document) =>
        filter["facetFilters"]!.AsArray().All(group => Choices(group).Any(facet => HasFacet(facet, document)))
        && filter["numericFilters"]!.AsArray()
            .All(group => Choices(group).Any(test => HasNumber(new Scanner(test), document)))
        && (((string?)filter["filters"])?.Split(" AND ") ?? [])
            .All(test => new Scanner(test) is var text && text.Takes("NOT ") && !HasNumber(text, document));

    public static double Score(JsonNode ranking, Document document) => ranking["optionalFilters"]!.AsArray()
        .Sum(group => Choices(group)
        .Select(facet => facet.Split("<score="))
        .Max(parts => HasFacet(parts[0], document) ? ScoreIn(parts[1]) : 0));

    private static int ScoreIn(string text) => ushort.Parse(text.TrimEnd('>'), CultureInfo.InvariantCulture);

    private static IEnumerable<string> Choices(JsonNode? group) =>
        group is JsonArray list ? list.GetValues<string>() : [(string)group!];

    private static bool HasFacet(string facet, Document document)
    {
        var text = new Scanner(facet);
        var field = text.Closed(text.While(character => character != ':'), ":");
        var isNegated = text.Takes("-");
        var value = (!isNegated && text.Takes("\\-") ? "-" : "") + text.While(_ => true);
        Assert.DoesNotContain(document.Fields[field], held => held.Kind == ScalarKind.Number);
        return isNegated != document.Fields[field].Any(held => Names.Same(value, held.ToString()));
    }

    private static bool HasNumber(Scanner text, Document document)
    {
        var field = text.Takes("\"")
            ? text.QuotedUntil('"')
            : text.While(character => character is not (':' or '<' or '>'));
        var (min, max) = text.Whole(text.Takes(">=") ? (text.Number(), double.MaxValue)
            : text.Takes("<=") ? (double.MinValue, text.Number())
            : text.Takes(":") ? (text.Closed(text.Number(), " TO "), text.Number())
            : throw new FormatException());
        return document.Fields[field].Select(held => Math.Round(held.Number, 3))
            .Any(number => number >= min && number <= max);
    }
}
