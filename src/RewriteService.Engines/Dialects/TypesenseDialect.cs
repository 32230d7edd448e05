using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Typesense's filter_by and sort_by.</summary>
internal sealed class TypesenseDialect() : ClauseDialect("typesense")
{
    /// <summary>The engine runs the filter of each sum over the whole collection.</summary>
    private const int MaxSums = 128;

    private const int MaxOperations = 100;

    protected override Nesting Nesting => Nesting.Filters;

    protected override bool HasDates => false;

    protected override Folding Folding { get; } = new(TypesenseText.Tokens);

    protected override string MergeRemedy => "If they differ in a symbol, put it in symbols_to_index.";

    /// <summary>A stand-in that the engine cannot look for is left out. A requested value is refused.</summary>
    protected override Match Fit(Clause clause, List<string> warnings)
    {
        var match = clause.Match.WithoutNeedlessFractions();
        Scalar[] unfit = [.. match.Values.Where(TypesenseText.IsOnlySymbols).Where(clause.IsStandIn)];
        if (unfit is [var first, ..])
        {
            warnings.Add(
                $"The filter leaves out values of '{match.Field.Label}' with no letter or digit, "
                + $"such as {Shown(first)}, so {Name} may find fewer items than were counted.");
        }

        if (match.OrMissing)
        {
            warnings.Add(
                $"orMissing needs track_missing_values on '{match.Field.Name}', which only a recent {Name} has.");
        }

        return match.Without(unfit.Contains);
    }

    protected override JsonNode Filter(Draft draft)
    {
        // The engine counts the conditions and the operators between them.
        CheckClauses(MaxOperations, draft.Filter, clause => 2 * Alternatives(clause).Count());
        var conditions = draft.Filter.Written(Condition, (path, nested) => Nested(path, string.Join(" && ", nested)));
        return string.Join(" && ", conditions);
    }

    /// <summary>The required words are the query, which ranks by relevance. Only a filter can hold a choice.</summary>
    protected override JsonNode? Words(Draft draft, IndexWords words)
    {
        WarnOfUnranked(draft, [.. words.Dropped, .. words.Without]);
        var fields = words.Fields.Concat(words.All.SelectMany(word => word.Labels, (_, labels) => labels.Field));
        JsonObject match = words.All.Length == 0 ? [] : new JsonObject
        {
            ["q"] = Spaced(words.All),
            ["query_by"] =
                string.Join(',', fields.Where(field => field.Type == FieldType.Text).Select(FieldName).Distinct()),
            ["num_typos"] = 0,
            ["prefix"] = false,
            ["drop_tokens_threshold"] = 0,
            ["split_join_tokens"] = "off",
        };
        string[] choices = [.. words.Any.SelectMany(word => Tests(word, words.Fields))];
        if (2 * (choices.Length + draft.Filter.Clauses.SelectMany(Alternatives).Count()) > MaxOperations)
        {
            throw Inexpressible($"a choice of these words in the {MaxOperations} operations of one filter.");
        }

        if (choices.Length > 0)
        {
            match["filter_by"] = Group(" || ", choices);
        }

        return match.Count == 0 ? null : match;
    }

    protected override JsonObject Grouping(Draft draft, IndexField key) =>
        new() { ["group_by"] = FieldName(key), ["group_limit"] = 1, ["group_missing_values"] = false };

    /// <summary>
    /// A circle cannot stand in _eval, so the way to the first place only breaks the ties of the others.
    /// </summary>
    protected override JsonNode? Ranking(Draft draft)
    {
        if (Array.Find(draft.Signals, signal => signal.MissingIsNearest) is { } unfit)
        {
            throw Inexpressible($"the distance of '{unfit.Field.Label}' with orMissing: _eval takes no parentheses.");
        }

        var place = draft.Signals.OfType<PlaceSignal>().FirstOrDefault();
        string?[] keys =
        [
            Sort([.. draft.Signals.Where(signal => signal is not PlaceSignal)]),
            place is null ? null : $"{FieldName(place.Field)}({LatLon(place.Asked.Centre)}):asc",
        ];
        return string.Join(',', keys.OfType<string>()) is { Length: > 0 } sort ? sort : null;
    }

    private string? Sort(Signal[] signals)
    {
        if (signals is [{ IsAscending: { } ascending } only])
        {
            return $"{FieldName(only.Field)}:{Direction(ascending)}";
        }

        var levels = Sums(signals).Where(sum => sum.Tests.Length > 0)
            .GroupBy(sum => Math.Round(sum.Distance, 9))
            .OrderBy(level => level.Key)
            .ToList();
        var scores = levels.SelectMany((level, rank) =>
            level.Select(sum => $"({string.Join(" && ", sum.Tests)}):{levels.Count - rank}"));
        return levels.Count == 0 ? null : $"_eval([{string.Join(',', scores)}]):desc";
    }

    /// <summary>_eval gives an item the score of the first filter that it passes, so each sum is spelled out.</summary>
    private List<Choice> Sums(Signal[] signals)
    {
        // The attributes with the fewest steps go first, and leave what they do not need to the others.
        List<Choice> sums = [new(0, [])];
        foreach (var (index, signal) in signals.OrderBy(signal => signal.Steps(MaxSums).Count).Index())
        {
            var allowance = (int)Math.Pow(MaxSums / (double)sums.Count, 1.0 / (signals.Length - index));
            var choices = Choices(signal, Math.Max(Signal.FewestSteps, allowance - (signal.ReachesOne ? 1 : 0)));
            sums = [.. sums.SelectMany(_ => choices, (sum, next) => sum.And(next))];
            if (sums.Count > MaxSums)
            {
                throw Inexpressible($"the distances of {signals.Length} attributes in {MaxSums} combinations.");
            }
        }

        return sums;
    }

    /// <summary>The farthest choice needs no test: it is what is left.</summary>
    private List<Choice> Choices(Signal signal, int limit)
    {
        var steps = signal.Steps(limit)
            .Select(step => step with { Match = step.Match.WithoutNeedlessFractions() })
            .Select(step => step with { Match = step.Match.Without(TypesenseText.IsOnlySymbols) })
            .Where(step => !step.Match.IsEmpty)
            .ToList();
        var farthest = signal.ReachesOne || steps.Count == 0 ? 1 : steps[^1].Distance;
        var tested = steps.Where(step => step.Distance < farthest)
            .Select(step => new Choice(signal.Share * step.Distance, [Test(step.Match)]));
        return [.. tested, new(signal.Share * farthest, [])];
    }

    private string Nested(string? path, string filter) =>
        path is null ? filter : $"{FieldName(new IndexField(path, FieldType.Text))}.{{{filter}}}";

    private IEnumerable<string> Tests(IndexWord word, IndexField[] fields) =>
    [
        .. fields.Select(field => $"{FieldName(field)}:`{word.Text}`"),
        .. word.Labels.Select(
            labels => Nested(labels.Field.NestedIn, Condition(new Clause(labels, IsExclusion: false)))),
    ];

    private string Test(Match match) =>
        match.Values.Where(value => value.ToString().AsSpan().ContainsAny('(', ')')).ToList() is [var value, ..]
            ? throw Inexpressible(match.Field, value, "backticks do not protect a parenthesis inside _eval")
            : Condition(new Clause(match, IsExclusion: false));

    private string Condition(Clause clause) => Group(" || ", Alternatives(clause));

    private IEnumerable<string> Alternatives(Clause clause)
    {
        var match = clause.Match;
        var field = FieldName(match.Field)[^match.Field.InnerName.Length..];
        var test = match switch
        {
            { Circle: var (centre, km) } => $"({LatLon(centre)}, {Plain(km)} km)",
            { Values: [], Ranges: [] } => null,
            { Ranges: [{ Min: double.NegativeInfinity } range] } => $"<={Plain(range.Max)}",
            { Ranges: [{ Max: double.PositiveInfinity } range] } => $">={Plain(range.Min)}",
            _ when clause.IsExclusion => $"!={List(match)}",
            { Ranges: [] } => $"={List(match)}",
            _ => List(match),
        };
        return new[] { test, match.OrMissing ? "_missing" : null }.OfType<string>().Select(one => $"{field}:{one}");
    }

    private string List(Match match)
    {
        var values = match.Values.Select(value => Literal(match.Field, value));
        return $"[{string.Join(',', values.Concat(match.Ranges.Select(Range)))}]";
    }

    private static string Range(Interval range) =>
        range.Min == range.Max ? Plain(range.Min) : $"{Plain(range.Min)}..{Plain(range.Max)}";

    private string Literal(IndexField field, Scalar value)
    {
        if (value.Kind != ScalarKind.Text)
        {
            return value.Kind == ScalarKind.Number ? Plain(value.Number) : value.ToString();
        }

        // Bare digits suit a field of text and one of integers alike.
        var text = TypesenseText.Unquoted(value.ToString());
        if (!field.IsTypeKnown && text.Length > 0 && text.All(char.IsAsciiDigit))
        {
            return text;
        }

        return TypesenseText.FaultOf(text) is { } why ? throw Inexpressible(field, value, why) : $"`{text}`";
    }

    private string FieldName(IndexField field) =>
        field.Name.Length > 0 && field.Name == field.Name.Trim()
        && field.Name.All(character => char.IsLetterOrDigit(character) || "_.- ".Contains(character))
            ? field.Name
            : throw Inexpressible(field, "names cannot be escaped, so only letters, digits, spaces and _ . - are safe");

    /// <summary>An item that passes all the tests is no farther than this.</summary>
    private sealed record Choice(double Distance, string[] Tests)
    {
        public Choice And(Choice other) => new(Distance + other.Distance, [.. Tests, .. other.Tests]);
    }
}
