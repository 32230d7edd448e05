using System.Text;
using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Algolia's search parameters. Text goes in the facetFilters arrays, which need no quoting.</summary>
internal sealed class AlgoliaDialect() : ClauseDialect("algolia")
{
    private const int FullScore = 10_000;

    /// <summary>Each value is a filter of its own.</summary>
    private const int MaxRankedValues = 250;

    /// <summary>The engine is closed, and its specification states no limit.</summary>
    private const int SafeClauses = 1000;

    private const int MaxQueryBytes = 512;

    /// <summary>Algolia compares three decimals.</summary>
    private const int Decimals = 3;
    private const double LastDecimal = 0.001;

    protected override bool HasDates => false;

    protected override JsonNode Filter(Draft draft)
    {
        if (draft.Filter.Clauses.FirstOrDefault(clause => clause.Match.OrMissing) is { } unfit)
        {
            throw Inexpressible($"orMissing on '{unfit.Match.Field.Label}': it has no test for a missing attribute.");
        }

        var clauses = draft.Filter.Clauses.Where(clause => clause.Match.Circle is null).ToList();
        WarnPast(SafeClauses, draft, clauses.Sum(clause => CostOf(clause.Match)));
        var onNumbers = clauses.Where(clause => IsNumber(clause.Match.Field)).ToLookup(clause => clause.IsExclusion);
        var filter = new JsonObject
        {
            ["facetFilters"] = Json.Array(clauses.Where(clause => !IsNumber(clause.Match.Field)).SelectMany(Facets)),
            ["numericFilters"] = Json.Array(onNumbers[false].Select(clause => Comparisons(clause.Match))),
        };

        // numericFilters has no negation of a range.
        if (onNumbers[true].Any())
        {
            filter["filters"] = string.Join(" AND ", onNumbers[true].SelectMany(clause => Negations(clause.Match)));
        }

        foreach (var (centre, km) in draft.Filter.Clauses.Select(clause => clause.Match.Circle).OfType<Circle>())
        {
            if (!filter.TryAdd("aroundLatLng", LatLon(centre, ",")))
            {
                throw Inexpressible("more than one circle.");
            }

            filter["aroundRadius"] = Math.Ceiling(Numbers.Tidy(km * 1000));
        }

        return filter;
    }

    /// <summary>An item scores the best of each inner list, and the lists are added up.</summary>
    protected override JsonNode? Ranking(Draft draft)
    {
        draft.Warnings.AddRange(draft.Signals.Where(signal => IsNumber(signal.Field)).Select(signal =>
            $"The ranking leaves out '{signal.Field.Label}', because algolia's optional filters ignore numbers."));
        var lists = draft.Signals.Where(signal => !IsNumber(signal.Field) && signal is not PlaceSignal)
            .Select(signal => Scores(signal).Take(MaxRankedValues + 1).ToList())
            .Where(list => list.Count > 0)
            .ToList();
        return lists.Sum(list => list.Count) switch
        {
            0 => null,
            > MaxRankedValues => throw Inexpressible($"the scores of more than {MaxRankedValues} values."),
            _ => new JsonObject
            {
                ["optionalFilters"] = Json.Array(lists.Select(Json.Array)),
                ["sumOrFiltersScores"] = false,
            },
        };
    }

    /// <summary>If every word is optional, an item needs one of them.</summary>
    protected override JsonNode? Words(Draft draft, IndexWords words)
    {
        if (words is { All.Length: > 0, Any.Length: > 0 })
        {
            throw Inexpressible("required words together with a choice of others.");
        }

        var optional = words.All.Length > 0 ? words.Dropped : words.Any;
        var query = Spaced([.. words.All, .. optional]);
        if (Encoding.UTF8.GetByteCount(query) > MaxQueryBytes)
        {
            throw Inexpressible($"words of more than {MaxQueryBytes} bytes.");
        }

        WarnOfUnranked(draft, [.. words.Dropped.Except(optional), .. words.Without]);
        return query.Length == 0 ? null : new JsonObject
        {
            ["query"] = query,
            ["optionalWords"] = Json.Array(optional.Select(word => word.Text)),
            ["queryType"] = "prefixNone",
            ["typoTolerance"] = false,
            ["removeWordsIfNoResults"] = "none",
        };
    }

    protected override JsonObject Grouping(Draft draft, IndexField key) => Json.Object("distinct", true);

    private static bool IsNumber(IndexField field) => field.Type == FieldType.Number;

    private static int CostOf(Match match) => IsNumber(match.Field) ? match.AsRanges().Count : match.Values.Count;

    private IEnumerable<string> Scores(Signal signal) =>
        from step in signal.Steps(int.MaxValue)
        let score = Math.Round(FullScore * signal.Share * (1 - step.Distance))
        from value in step.Match.Values
        select $"{Facet(signal.Field, value)}<score={Plain(score)}>";

    /// <summary>The entries of the outer array are ANDed, and those of an inner one ORed.</summary>
    private IEnumerable<JsonNode> Facets(Clause clause)
    {
        var facets = clause.Match.Values.Select(value => Facet(clause.Match.Field, value, clause.IsExclusion));
        return clause.IsExclusion ? facets.Select(facet => (JsonNode)facet) : [Json.Array(facets)];
    }

    private string Facet(IndexField field, Scalar value, bool isExclusion = false)
    {
        if (field.Name.Contains(':') || field.Name.StartsWith('-'))
        {
            throw Inexpressible(field, "a colon or a leading minus cannot be escaped");
        }

        var text = value.ToString();
        var mark = text switch
        {
            _ when text.Contains("<score=", StringComparison.OrdinalIgnoreCase) =>
                throw Inexpressible(field, value, "it would be read as a score"),
            ['\\', '-', ..] => throw Inexpressible(field, value, "it would be read as an escaped minus"),
            ['-', ..] when isExclusion =>
                throw Inexpressible(field, value, "a value with a leading minus cannot be negated"),
            ['-', ..] => "\\",
            _ => isExclusion ? "-" : "",
        };
        return $"{field.Name}:{mark}{text}";
    }

    private JsonArray Comparisons(Match match) =>
        Json.Array(match.AsRanges().Select(range => Comparison(NumericName(match.Field), range)));

    private IEnumerable<string> Negations(Match match) =>
        match.AsRanges().Select(range => $"NOT \"{NumericName(match.Field)}\":{Bounds(range)}");

    private string NumericName(IndexField field) => field.Name.Any(":<>=!,()\"\\".Contains)
        ? throw Inexpressible(field, "an operator, a quote or a bracket in it cannot be escaped")
        : field.Name;

    private static string Comparison(string field, Interval range) => range switch
    {
        { Min: double.NegativeInfinity } => $"{field}<={Up(range.Max)}",
        { Max: double.PositiveInfinity } => $"{field}>={Down(range.Min)}",
        _ => $"{field}:{Bounds(range)}",
    };

    /// <summary>Rounding outwards loses no item.</summary>
    private static string Bounds(Interval range) => $"{Down(range.Min)} TO {Up(range.Max)}";

    private static string Down(double bound) => Plain(-RoundedUp(-bound));

    private static string Up(double bound) => Plain(RoundedUp(bound));

    private static double RoundedUp(double bound)
    {
        var near = Math.Round(bound, Decimals);
        return near >= bound ? near : Math.Round(near + LastDecimal, Decimals);
    }
}
