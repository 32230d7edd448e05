using System.Text;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>Lucene's classic query syntax. It has neither functions nor constant scores, so it cannot rank by distance.</summary>
internal class LuceneDialect(string name = "lucene") : Dialect(name)
{
    public override Translation Translate(Answer answer) => new(Filter(new IndexFilter(answer)));

    protected static string Filter(IndexFilter filter) => filter.Clauses.Count == 0 ? "*:*" : string.Join(
        " AND ",
        // A negation takes away from what stands beside it, so on its own it would match nothing.
        filter.Clauses.Select(clause => clause.IsExclusion ? $"(*:* NOT {Query(clause.Match)})" : Query(clause.Match)));

    /// <summary>A single number is a range too: the classic parser has a hook for numeric ranges, and none for numeric terms.</summary>
    protected static string Query(Match match) => $"{FieldName(match.Field.Name)}:" + Group(" OR ", match.Field.Type == FieldType.Number
        ? match.AsRanges().Select(range => $"[{Bound(range.Min)} TO {Bound(range.Max)}]")
        : match.Values.Select(value => Quoted(value.ToString(), '"')));

    /// <summary>Solr expands ${name} to another parameter of the request before it parses anything, even inside quotes.</summary>
    protected static string Quoted(string text, char quote) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace($"{quote}", $"\\{quote}").Replace("${", "$\\{")
            .Insert(0, quote).Append(quote).ToString();

    private static string Bound(double number) => double.IsFinite(number) ? Numbers.Plain(number) : "*";

    private static string FieldName(string name)
    {
        var escaped = new StringBuilder(name is "AND" or "OR" or "NOT" ? "\\" : "");
        foreach (var character in name)
        {
            escaped.Append(char.IsWhiteSpace(character) || "+-&|!(){}[]^\"'~*?:/\\;".Contains(character) ? "\\" : "").Append(character);
        }

        return escaped.ToString();
    }
}
