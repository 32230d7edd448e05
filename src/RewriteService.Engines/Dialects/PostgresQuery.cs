using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Dialects.PostgresComparisons;
using static RewriteService.Engines.Dialects.PostgresValues;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

internal sealed record SqlParameter(IReadOnlyList<Scalar> Values, bool IsArray, string Reference);

/// <param name="Where">Mentions every parameter, so that it also runs with no ORDER BY, as in a count.</param>
/// <param name="Ties">Further keys of the order, for rows at one distance.</param>
internal sealed record SqlPart(
    string Where, string Distance, IReadOnlyList<string> Ties, IReadOnlyList<SqlParameter> Parameters);

/// <summary>
/// An answer as SQL that fits a column of any likely type, whatever types a driver gives the parameters. Text is always
/// a parameter. The casts fall on the parameters where they can, which leaves the table's indexes usable.
/// </summary>
internal sealed class PostgresQuery
{
    private const int MaxSteps = 1000;

    /// <summary>The protocol counts 65,535, and this leaves some for the caller's own.</summary>
    private const int MaxParameters = 65_000;

    /// <summary>The name of an array's element inside a subquery.</summary>
    private const string Element = "element";

    private readonly List<SqlParameter> _parameters = [];
    private readonly List<string> _conditions = [];
    private readonly Dictionary<IndexField, (string Reference, IReadOnlyList<Scalar> Values)> _textLists = [];

    /// <param name="idField">The column that holds the ids, if the catalog has another name for it.</param>
    public PostgresQuery(Answer answer, string? idField = null)
    {
        Clauses = new IndexFilter(answer, clause => Storable(clause.Match), idField);
        _conditions.AddRange(Clauses.Unsatisfiable is null ? Clauses.Clauses.Select(Condition) : ["FALSE"]);

        var signals = Clauses.Unsatisfiable is null ? Signal.Of(answer) : [];
        string[] distances = [.. signals.Select(signal => $"{Plain(signal.Share)} * LEAST(1, {Distance(signal)})")];
        string[] pastTheCap =
        [
            .. signals.Where(signal => signal.Capped != (false, false))
                .Select(signal => $"{Plain(signal.Share)} / GREATEST(1, COALESCE({Distance(signal)}, 'Infinity'))"),
        ];

        // Where the cap at 1 ties two numbers, the nearer goes first.
        string[] ties = pastTheCap.Length == 0 ? [] : [$"{string.Join(" + ", pastTheCap)} DESC"];
        Filter = new SqlPart(All(_conditions), Sum(distances), ties, [.. _parameters]);
        Match = IndexWords.Of(answer) is { } words ? MatchOf(words, distances) : null;
    }

    public IndexFilter Clauses { get; }

    public SqlPart Filter { get; }

    /// <summary>The words. Its parameters follow the filter's, and its order takes the place of the filter's.</summary>
    public SqlPart? Match { get; }

    /// <summary>
    /// No text in PostgreSQL has a NUL, so no row can match one. A catalog's "Yes" may be a boolean column's true.
    /// </summary>
    private static Match Storable(Match match)
    {
        match = match.Without(value => value.ToString().Contains('\0'));
        if (match.Field is not AttributeField { Type: FieldType.Text, Attribute.Values: { IsBoolean: true } domain })
        {
            return match;
        }

        var truths =
            from value in match.Values
            let truth = Scalar.TruthOf(value.ToString())
            where truth is not null
            let word = new Scalar(truth.Value ? "true" : "false")
            where domain.Find(word) < 0 || domain.Find(word) == domain.Find(value)
            select word;
        return match with { Values = [.. match.Values.Union(truths)] };
    }

    private static string All(IEnumerable<string> conditions) =>
        string.Join(" AND ", conditions.DefaultIfEmpty("TRUE"));

    /// <summary>
    /// Rounding lets sums that differ by floating-point noise tie, so that the next key decides between them.
    /// </summary>
    private static string Sum(string[] distances) =>
        distances.Length == 0 ? "0::float8" : $"round(({string.Join(" + ", distances)})::numeric, 9)";

    private SqlPart MatchOf(IndexWords words, string[] distances)
    {
        var sql = new PostgresWords(words, text => Parameter([text], "text"));
        List<string> conditions = [.. sql.Conditions()];
        var mentioned = _parameters.Count;
        var distance = Sum([.. distances, .. sql.Distances()]);
        conditions.AddRange(_parameters.Skip(mentioned).Select(parameter => $"{parameter.Reference} IS NOT NULL"));
        return new SqlPart(
            All(conditions), distance, [.. Filter.Ties, sql.TitleLength()], _parameters[Filter.Parameters.Count..]);
    }

    private string Condition(Clause clause)
    {
        var match = clause.Match;
        var column = Identifier(match.Field.Name);
        string test;
        if (match.OrMissing)
        {
            var held = match with { OrMissing = false };
            var isMissing = IsMissing(match.Field);
            return held.IsEmpty ? $"({isMissing})" : $"({Condition(clause with { Match = held })} OR {isMissing})";
        }

        if (match.Circle is { } circle)
        {
            test = Inside(match.Field, PlaceField.OnGrid(circle));
        }
        else if (match.Field.Type == FieldType.Text)
        {
            var list = Parameter(match.Values, "text[]");
            _textLists[match.Field] = (list, match.Values);
            test = match.Field.IsMultiValued ? $"{column}::text[] && {list}" : $"{column}::text = ANY({list})";
        }
        else
        {
            test = match.Field.IsMultiValued
                ? $"EXISTS (SELECT FROM unnest({column}) AS {Element} WHERE {Test(Element, match, Parameter)})"
                : Test(column, match, Parameter);
        }

        return clause.IsExclusion ? $"({test}) IS NOT TRUE" : test;
    }

    /// <summary>Null for a missing value, which LEAST passes over.</summary>
    private string Distance(Signal signal)
    {
        var column = Identifier(signal.Field.Name);
        var operand = signal.Field.IsMultiValued ? Element : column;
        var number = signal.Field.Type == FieldType.Date ? Milliseconds(operand) : operand;
        var distance = signal switch
        {
            PlaceSignal { Asked: var (centre, km), ScaleKm: var scale } =>
                $"float8larger(0, ({Kilometres(signal.Field, centre)} - {Plain(km)}) / {Plain(scale)})",
            { Targets: { } targets } => Measured(number, targets, signal.AdmitsMissing || signal.Field.IsMultiValued),
            { Field.Type: FieldType.Text } => LookedUp(operand, signal),
            _ => Stepped(operand, signal),
        };
        distance = signal.Field.IsMultiValued
            ? $"(SELECT min({distance}) FROM unnest({column}) AS {Element})"
            : distance;
        return signal.MissingIsNearest
            ? $"CASE WHEN {IsMissing(signal.Field)} THEN 0 ELSE {distance} END"
            : distance;
    }

    private static string Measured(string operand, IReadOnlyList<Target> targets, bool mayBeNull)
    {
        string[] gaps = [.. targets.Select(target => $"GREATEST(0{Below(target)}{Above(target)})")];
        var nearest = gaps is [var only] ? only : $"LEAST({string.Join(", ", gaps)})";
        return mayBeNull ? $"CASE WHEN {operand} IS NOT NULL THEN {nearest} END" : nearest;

        string Below(Target target) =>
            double.IsFinite(target.Min) ? $", ({Plain(target.Min)} - {operand}::float8) / {Plain(target.Below)}" : "";

        string Above(Target target) =>
            double.IsFinite(target.Max) ? $", ({operand}::float8 - {Plain(target.Max)}) / {Plain(target.Above)}" : "";
    }

    private string LookedUp(string operand, Signal signal)
    {
        var distances = signal.Steps(int.MaxValue)
            .SelectMany(step => Storable(step.Match).Values, (step, value) => (value, step.Distance))
            .DistinctBy(pair => pair.value)
            .ToList();
        if (distances.Count == 0)
        {
            return "1";
        }

        if (!_textLists.TryGetValue(signal.Field, out var list)
            || distances.Select(pair => pair.value).Except(list.Values).Any())
        {
            Scalar[] values = [.. distances.Select(pair => pair.value)];
            list = (Parameter(values, "text[]"), values);
            _conditions.Add($"{list.Reference} IS NOT NULL");
        }

        var distanceOf = distances.ToDictionary();
        var inListOrder = string.Join(", ", list.Values.Select(value => Plain(distanceOf.GetValueOrDefault(value, 1))));
        return $"(ARRAY[{inListOrder}]::float8[])[array_position({list.Reference}, {operand}::text)]";
    }

    private static string Stepped(string operand, Signal signal)
    {
        var cases = string.Concat(signal.Steps(MaxSteps)
            .Select(step => $"WHEN {Test(operand, step.Match, Literal)} THEN {Plain(step.Distance)} "));
        return cases.Length > 0 ? $"CASE {cases}END" : "1";
    }

    private string Parameter(IReadOnlyList<Scalar> values, string type)
    {
        if (_parameters.Count == MaxParameters)
        {
            throw Dialect.Inexpressible(DialectName, $"a filter of more than {MaxParameters} parameters.");
        }

        _parameters.Add(new SqlParameter(values, IsArray(type), $"${_parameters.Count + 1}::{type}"));
        return _parameters[^1].Reference;
    }
}
