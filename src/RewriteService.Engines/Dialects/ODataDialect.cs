using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>Azure AI Search's $filter. Its $orderby has no arithmetic, so there is a ranking only where a plain sort is enough.</summary>
internal sealed class ODataDialect() : Dialect("odata")
{
    private const string Delimiters = "|,;~^#";

    public override Translation Translate(Answer answer)
    {
        var filter = new IndexFilter(answer);
        return new(
            filter.Unsatisfiable is not null ? "false"
                : filter.Clauses.Count == 0 ? "true"
                : string.Join(" and ", filter.Clauses.Select(Condition)),
            // An ascending sort would put the items that lack the field first.
            IfExpressible(() => Signal.Of(answer) is [{ IsAscending: { } ascending } only] && !(ascending && only.AdmitsMissing)
                ? $"{Path(only.Field)} {(ascending ? "asc" : "desc")}"
                : null));
    }

    private string Condition(Clause clause)
    {
        var (match, path) = (clause.Match, Path(clause.Match.Field));
        var variable = path.Split('/')[0] == "v" ? "w" : "v";
        string[] choices = !match.Field.IsMultiValued ? [.. Choices(path, match)]
            // A lambda over truth values may hold one comparison only.
            : match.Field.Type == FieldType.Boolean ? [.. Choices(variable, match).Select(choice => $"{path}/any({variable}: {choice})")]
            : [$"{path}/any({variable}: {string.Join(" or ", Choices(variable, match))})"];
        return clause.IsExclusion ? $"not ({string.Join(" or ", choices)})" : Group(" or ", choices);
    }

    private static IEnumerable<string> Choices(string operand, Match match)
    {
        if (match.Field.Type != FieldType.Text)
        {
            return match.Field.Type == FieldType.Boolean
                ? match.Values.Select(value => $"{operand} eq {value}")
                : match.AsRanges().Select(range => Range(operand, range));
        }

        // search.in has no escape, so it needs a delimiter that none of the values contains.
        string[] values = [.. match.Values.Select(value => value.ToString())];
        var delimiter = Delimiters.FirstOrDefault(candidate => !values.Any(value => value.Contains(candidate)));
        return values.Length > 1 && delimiter != default
            ? [$"search.in({operand}, {Quoted(string.Join(delimiter, values))}, '{delimiter}')"]
            : values.Select(value => $"{operand} eq {Quoted(value)}");
    }

    private static string Range(string operand, Interval range) =>
        range.Min == range.Max ? $"{operand} eq {Number(range.Min)}"
        : !double.IsFinite(range.Min) ? $"{operand} le {Number(range.Max)}"
        : !double.IsFinite(range.Max) ? $"{operand} ge {Number(range.Min)}"
        : $"{operand} ge {Number(range.Min)} and {operand} le {Number(range.Max)}";

    /// <summary>Without a point, a literal must fit in 64 bits.</summary>
    private static string Number(double number) => Numbers.Plain(number) + (Math.Abs(number) >= long.MaxValue ? ".0" : "");

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private string Path(IndexField field) => field.Name.Split('.', '/') is var names && names.All(IsIdentifier)
        ? string.Join('/', names)
        : throw Inexpressible(
            field, "a name has only ASCII letters, digits and underscores, starts with no digit, and is no word of the language");

    private static bool IsIdentifier(string name) =>
        name is [not (>= '0' and <= '9'), ..] and not ("true" or "false" or "null" or "not" or "NaN" or "INF")
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
}
