using System.Text.Json.Nodes;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>Azure AI Search's $filter. Its $orderby has no arithmetic, so it ranks only by one field.</summary>
internal sealed class ODataDialect() : ClauseDialect("odata")
{
    private const string Delimiters = "|,;~^#";

    /// <summary>The documentation says only that hundreds are a risk.</summary>
    private const int SafeClauses = 200;

    protected override JsonNode Filter(Draft draft)
    {
        WarnPast(SafeClauses, draft, clause => CostOf(clause.Match));
        return draft.Filter switch
        {
            { Unsatisfiable: not null } => "false",
            { Clauses: [] } => "true",
            var filter => string.Join(" and ", filter.Clauses.Select(Condition)),
        };
    }

    /// <summary>An ascending sort would put the items that lack the field first.</summary>
    protected override JsonNode? Ranking(Draft draft) =>
        draft.Signals is [{ IsAscending: { } ascending } only] && !(ascending && only.AdmitsMissing)
            ? $"{Path(only.Field)} {Direction(ascending)}"
            : null;

    private static int CostOf(Match match) => match.Field.Type == FieldType.Number
        ? match.AsRanges().Sum(range => range.Min == range.Max ? 1 : 2)
        : Choices("", match).Count();

    private string Condition(Clause clause)
    {
        var tests = Tests(clause.Match);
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
        return bodies.Select(body => $"{path}/any({variable}: {body})");
    }

    private static IEnumerable<string> Choices(string operand, Match match) => match.Field.Type switch
    {
        FieldType.Boolean => match.Values.Select(value => $"{operand} eq {value}"),
        FieldType.Number => match.AsRanges().Select(range => Range(operand, range)),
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

    private static string Range(string operand, Interval range) => range switch
    {
        _ when range.Min == range.Max => $"{operand} eq {Number(range.Min)}",
        { Min: double.NegativeInfinity } => $"{operand} le {Number(range.Max)}",
        { Max: double.PositiveInfinity } => $"{operand} ge {Number(range.Min)}",
        _ => $"{operand} ge {Number(range.Min)} and {operand} le {Number(range.Max)}",
    };

    /// <summary>Without a point, a literal must fit in 64 bits.</summary>
    private static string Number(double number) =>
        Numbers.Plain(number) + (Math.Abs(number) >= long.MaxValue ? ".0" : "");

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private string Path(IndexField field)
    {
        const string Rule = "a name has only ASCII letters, digits and underscores, starts with no digit, "
            + "and is no word of the language";
        var names = field.Name.Split('.', '/');
        return names.All(IsIdentifier) ? string.Join('/', names) : throw Inexpressible(field, Rule);
    }

    private static bool IsIdentifier(string name) =>
        name is [not (>= '0' and <= '9'), ..] and not ("true" or "false" or "null" or "not" or "NaN" or "INF")
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
}
