using System.Text;
using System.Text.Json.Nodes;
using RewriteService.Core.Schema;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>Lucene's classic syntax. It has no functions and no constant scores, so it cannot rank.</summary>
internal class LuceneDialect(string name = "lucene") : ClauseDialect(name)
{
    /// <summary>The default limit, which since Lucene 9 is on all the leaves of a query together.</summary>
    protected const int MaxClauses = 1024;

    private const string Special = "+-&|!(){}[]^\"'~*?:/\\;";

    protected override JsonNode Filter(Draft draft)
    {
        CheckClauses(MaxClauses, draft.Filter, clause => CostOf(clause.Match) + (clause.IsExclusion ? 1 : 0));
        var clauses = draft.Filter.Clauses;
        return clauses.Count == 0 ? "*:*" : string.Join(" AND ", clauses.Select(Condition));
    }

    /// <summary>The leaves that a match has in a filter.</summary>
    protected virtual int CostOf(Match match) => Choices(match).Count();

    protected static string Query(Match match) => Query(match.Field, Choices(match));

    protected static string Query(IndexField field, IEnumerable<string> choices) =>
        $"{FieldName(field.Name)}:{Group(" OR ", choices)}";

    /// <summary>A single number is a range too: the classic parser has a hook for numeric ranges, not terms.</summary>
    protected static IEnumerable<string> Choices(Match match) => match.Field.Type == FieldType.Number
        ? match.AsRanges().Select(range => $"[{Bound(range.Min)} TO {Bound(range.Max)}]")
        : match.Values.Select(value => Quoted(value.ToString(), '"'));

    /// <summary>Solr expands ${name} to a parameter of the request before it parses, even inside quotes.</summary>
    protected static string Quoted(string text, char quote) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace($"{quote}", $"\\{quote}").Replace("${", "$\\{")
            .Insert(0, quote).Append(quote).ToString();

    /// <summary>A negation takes away from what stands beside it, so on its own it would match nothing.</summary>
    private static string Condition(Clause clause) =>
        clause.IsExclusion ? $"(*:* NOT {Query(clause.Match)})" : Query(clause.Match);

    private static string Bound(double number) => double.IsFinite(number) ? Numbers.Plain(number) : "*";

    private static string FieldName(string name)
    {
        var escaped = new StringBuilder(name is "AND" or "OR" or "NOT" ? "\\" : "");
        foreach (var character in name)
        {
            escaped.Append(char.IsWhiteSpace(character) || Special.Contains(character) ? "\\" : "").Append(character);
        }

        return escaped.ToString();
    }
}
