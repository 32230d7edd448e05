using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>Azure AI Search's $filter. Its $orderby has no arithmetic, so it ranks only by one field.</summary>
internal sealed class ODataDialect() : ClauseDialect("odata")
{
    private const string Delimiters = "|,;~^#";

    /// <summary>The documentation says only that hundreds are a risk.</summary>
    private const int SafeClauses = 200;

    /// <summary>The name of an element inside a lambda over the variants.</summary>
    private const string Variant = "each";

    protected override Nesting Nesting => Nesting.Filters;

    protected override JsonNode Filter(Draft draft)
    {
        WarnPast(SafeClauses, draft, draft.Filter.Clauses.Sum(clause => CostOf(clause.Match)));
        return draft.Filter switch
        {
            { Unsatisfiable: not null } => "false",
            { Clauses: [] } => "true",
            var filter => string.Join(" and ", filter.Written(Condition, Nested)),
        };
    }

    /// <summary>An ascending sort would put the items that lack the field first.</summary>
    protected override JsonNode? Ranking(Draft draft) =>
        draft.Signals is [{ IsAscending: { } ascending, Field.IsMultiValued: false } only]
        && !(ascending && only.AdmitsMissing)
            ? (only is PlaceSignal place ? Way(Path(only.Field), place.Asked.Centre) : Path(only.Field))
                + $" {Direction(ascending)}"
            : null;

    /// <summary>
    /// A further filter. A dropped word is in a test that every item passes, where it only adds to the score.
    /// </summary>
    protected override JsonNode? Words(Draft draft, IndexWords words)
    {
        WarnOfUnranked(draft, words.Without);

        // A search names a variant's field by its whole path.
        var fields = Quoted(string.Join(',', words.Fields.Select(field => Path(new(field.Name, field.Type)))));
        var required = words.Required.Select(choices => choices.SelectMany(Choices).ToList()).ToList();
        var cost = draft.Filter.Clauses.Sum(clause => CostOf(clause.Match)) + required.Sum(choices => choices.Count);
        WarnPast(SafeClauses, draft, cost + 2 * words.Dropped.Length, "filter with its words");
        string[] tests =
        [
            .. required.Select(choices => Group(" or ", choices)),
            .. words.Dropped.Select(word => $"({Search("ismatchscoring", word)} or not {Search("ismatch", word)})"),
        ];
        return tests.Length == 0 ? null : string.Join(" and ", tests);

        string Search(string function, IndexWord word) =>
            $"search.{function}({Quoted(word.Text)}, {fields}, 'simple', 'all')";

        IEnumerable<string> Choices(IndexWord word) =>
            word.Labels.Select(Labelled).Prepend(Search("ismatchscoring", word));
    }

    protected override JsonObject Grouping(Draft draft, IndexField key) =>
        throw Inexpressible("one hit for each product. Index each product as one document, with its variants in it.");

    private string Labelled(Match labels)
    {
        var test = Condition(new Clause(labels, IsExclusion: false));
        return labels.Field.NestedIn is { } path ? Nested(path, [test]) : test;
    }

    private string Nested(string path, IEnumerable<string> conditions) =>
        $"{Path(new IndexField(path, FieldType.Text))}/any({Variant}: {string.Join(" and ", conditions)})";

    private static int CostOf(Match match) => (match.OrMissing ? 1 : 0)
        + (match.Field.IsOrdered
            ? match.AsRanges().Sum(range => range.Min == range.Max ? 1 : 2)
            : Choices("", match).Count());

    private string Condition(Clause clause)
    {
        var match = clause.Match;
        var missing = match.Field.IsMultiValued ? $"not {Path(match.Field)}/any()" : $"{Path(match.Field)} eq null";
        var tests = match.OrMissing ? Tests(match).Append(missing) : Tests(match);
        return clause.IsExclusion ? $"not ({string.Join(" or ", tests)})" : Group(" or ", tests);
    }

    private IEnumerable<string> Tests(Match match)
    {
        var path = Path(match.Field);
        if (!match.Field.IsMultiValued)
        {
            return Choices(path, match);
        }

        // A lambda over truth values may hold one comparison only.
        var variable = path.Split('/')[0] == "v" ? "w" : "v";
        var choices = Choices(variable, match);
        var bodies = match.Field.Type == FieldType.Boolean ? choices : [string.Join(" or ", choices)];
        return bodies.Where(body => body.Length > 0).Select(body => $"{path}/any({variable}: {body})");
    }

    private static IEnumerable<string> Choices(string operand, Match match) => match.Field.Type switch
    {
        FieldType.Boolean => match.Values.Select(value => $"{operand} eq {value}"),
        FieldType.Number or FieldType.Date => match.AsRanges().Select(range => Range(operand, match.Field, range)),
        FieldType.Geo => [$"{Way(operand, match.Circle!.Value.Centre)} le {Numbers.Plain(match.Circle.Value.Km)}"],
        _ => Texts(operand, [.. match.Values.Select(value => value.ToString())]),
    };

    /// <summary>search.in has no escape, so it needs a delimiter that none of the values contains.</summary>
    private static IEnumerable<string> Texts(string operand, string[] values)
    {
        var delimiter = Delimiters.FirstOrDefault(candidate => !values.Any(value => value.Contains(candidate)));
        return values.Length > 1 && delimiter != default
            ? [$"search.in({operand}, {Quoted(string.Join(delimiter, values))}, '{delimiter}')"]
            : values.Select(value => $"{operand} eq {Quoted(value)}");
    }

    private static string Range(string operand, IndexField field, Interval range) => range switch
    {
        _ when range.Min == range.Max => $"{operand} eq {End(field, range.Min)}",
        { Min: double.NegativeInfinity } => $"{operand} le {End(field, range.Max)}",
        { Max: double.PositiveInfinity } => $"{operand} ge {End(field, range.Min)}",
        _ => $"{operand} ge {End(field, range.Min)} and {operand} le {End(field, range.Max)}",
    };

    /// <summary>Without a point, a literal must fit in 64 bits.</summary>
    private static string End(IndexField field, double bound) =>
        Bound(field, bound) + (Math.Abs(bound) >= long.MaxValue ? ".0" : "");

    /// <summary>In kilometres. The longitude comes first.</summary>
    private static string Way(string operand, GeoPoint from) =>
        $"geo.distance({operand}, geography'POINT({Numbers.Plain(from.Lon)} {Numbers.Plain(from.Lat)})')";

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private string Path(IndexField field)
    {
        const string Rule = "a name has only ASCII letters, digits and underscores, starts with no digit, "
            + "and is no word of the language";
        string[] names = [.. field.NestedIn is null ? [] : new[] { Variant }, .. field.InnerName.Split('.', '/')];
        return names.All(IsIdentifier) ? string.Join('/', names) : throw Inexpressible(field, Rule);
    }

    private static bool IsIdentifier(string name) =>
        name is [not (>= '0' and <= '9'), ..] and not ("true" or "false" or "null" or "not" or "NaN" or "INF")
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
}
