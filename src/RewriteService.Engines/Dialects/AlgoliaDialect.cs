using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Algolia's search parameters. Text goes in the facetFilters arrays, where there is no quoting to get wrong.</summary>
internal sealed class AlgoliaDialect() : Dialect("algolia")
{
    private const int FullScore = 10_000;

    /// <summary>Each value is a filter of its own, and there is no scoring of a range.</summary>
    private const int MaxRankedValues = 250;

    public override Translation Translate(Answer answer)
    {
        JsonArray facets = [], numbers = [];
        List<string> excludedNumbers = [];
        foreach (var (match, isExclusion) in new IndexFilter(answer).Clauses)
        {
            var field = match.Field;
            if (field.Type == FieldType.Number && isExclusion)
            {
                // numericFilters has no negation of a range.
                excludedNumbers.AddRange(match.AsRanges().Select(range => $"NOT \"{NumericName(field)}\":{Bounds(range)}"));
            }
            else if (field.Type == FieldType.Number)
            {
                numbers.Add((JsonNode)Json.Array(match.AsRanges().Select(range => Comparison(NumericName(field), range))));
            }
            else if (isExclusion)
            {
                match.Values.ToList().ForEach(value => facets.Add((JsonNode)Facet(field, value, isExclusion: true)));
            }
            else
            {
                facets.Add((JsonNode)Json.Array(match.Values.Select(value => Facet(field, value))));
            }
        }

        var filter = new JsonObject { ["facetFilters"] = facets, ["numericFilters"] = numbers };
        if (excludedNumbers.Count > 0)
        {
            filter["filters"] = string.Join(" AND ", excludedNumbers);
        }

        return new(filter, IfExpressible(() => Ranking(Signal.Of(answer))));
    }

    /// <summary>An item scores the best of each inner list, and the lists are added up.</summary>
    private JsonObject? Ranking(Signal[] signals)
    {
        var lists = signals.Select(signal => Scores(signal).Take(MaxRankedValues + 1).ToList()).Where(list => list.Count > 0).ToList();
        return lists.Sum(list => list.Count) is 0 or > MaxRankedValues
            ? null
            : new JsonObject { ["optionalFilters"] = Json.Array(lists.Select(Json.Array)), ["sumOrFiltersScores"] = false };
    }

    private IEnumerable<string> Scores(Signal signal) =>
        from step in signal.Steps(int.MaxValue, asRanges: false)
        from value in step.Match.Values.Concat(step.Match.Ranges.Select(range => new Scalar(Math.Round((range.Min + range.Max) / 2, 6))))
        select $"{Facet(signal.Field, value)}<score={Plain(Math.Round(FullScore * signal.Share * (1 - step.Distance)))}>";

    private string Facet(IndexField field, Scalar value, bool isExclusion = false)
    {
        var text = value.Kind == ScalarKind.Number ? Plain(value.Number) : value.ToString();
        return field.Name.Contains(':') || field.Name.StartsWith('-')
            ? throw Inexpressible(field, "a colon or a leading minus cannot be escaped")
            : text.Contains("<score=", StringComparison.OrdinalIgnoreCase)
                ? throw Inexpressible(field, value, "it would be read as a score")
            : text.StartsWith("\\-", StringComparison.Ordinal) ? throw Inexpressible(field, value, "it would be read as an escaped minus")
            : text.StartsWith('-') && isExclusion ? throw Inexpressible(field, value, "a value with a leading minus cannot be negated")
            : $"{field.Name}:{(isExclusion ? "-" : text.StartsWith('-') ? "\\" : "")}{text}";
    }

    private string NumericName(IndexField field) => field.Name.Any(":<>=!,()\"\\".Contains)
        ? throw Inexpressible(field, "an operator, a quote or a bracket in it cannot be escaped")
        : field.Name;

    private static string Comparison(string field, Interval range) =>
        !double.IsFinite(range.Min) ? $"{field}<={Up(range.Max)}"
        : !double.IsFinite(range.Max) ? $"{field}>={Down(range.Min)}"
        : $"{field}:{Bounds(range)}";

    private static string Bounds(Interval range) => $"{Down(range.Min)} TO {Up(range.Max)}";

    // Algolia compares three decimals. Rounding outwards loses no item.
    private static string Down(double bound) =>
        Plain(Math.Round(bound, 3) is var near && near <= bound ? near : Math.Round(near - 0.001, 3));

    private static string Up(double bound) => Plain(Math.Round(bound, 3) is var near && near >= bound ? near : Math.Round(near + 0.001, 3));
}
