using System.Text;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Meilisearch's filter expressions. It sorts by fields alone, so there is a ranking only where that is enough.</summary>
internal sealed class MeilisearchDialect() : Dialect("meilisearch")
{
    private const int MaxValueBytes = 468;

    public override Translation Translate(Answer answer) => new(
        string.Join(
            " AND ",
            new IndexFilter(answer).Clauses.Select(clause => (clause.IsExclusion ? "NOT " : "") + Condition(clause.Match))),
        Signal.Of(answer) is [{ IsAscending: { } ascending } only]
            ? Json.Array([$"{only.Field.Name}:{(ascending ? "asc" : "desc")}"])
            : null);

    private string Condition(Match match)
    {
        var field = FieldName(match.Field.Name);
        var ranges = match.Ranges.Select(range => Range(field, range));
        var values = string.Join(", ", match.Values.Select(value => Literal(match.Field, value)));
        return Group(" OR ", match.Values.Count > 0 ? ranges.Prepend($"{field} IN [{values}]") : ranges);
    }

    private static string Range(string field, Interval range) =>
        !double.IsFinite(range.Min) ? $"{field} <= {Plain(range.Max)}"
        : !double.IsFinite(range.Max) ? $"{field} >= {Plain(range.Min)}"
        : $"{field} {Plain(range.Min)} TO {Plain(range.Max)}";

    private string Literal(IndexField field, Scalar value) => value.Kind switch
    {
        ScalarKind.Number => Plain(value.Number),
        ScalarKind.Boolean => value.ToString(),
        _ when Encoding.UTF8.GetByteCount(value.ToString()) > MaxValueBytes =>
            throw Inexpressible(field, value, $"the engine keeps only {MaxValueBytes} bytes of a value"),
        _ => Quoted(value.ToString()),
    };

    /// <summary>The language's own words are in capitals or begin with an underscore, so any other plain name needs no quotes.</summary>
    private static string FieldName(string name) =>
        name.Length > 0 && char.IsAsciiLetterLower(name[0])
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.')
            ? name
            : Quoted(name);

    private static string Quoted(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
