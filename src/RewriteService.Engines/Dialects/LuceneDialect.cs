using System.Text;
using System.Text.Json.Nodes;
using RewriteService.Core.Values;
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
        CheckClauses(MaxClauses, draft.Filter, CostOf);
        var conditions = Nesting == Nesting.None
            ? draft.Filter.Clauses.Select(Condition)
            : draft.Filter.Written(Condition, Nested);
        return string.Join(" AND ", conditions.DefaultIfEmpty("*:*"));
    }

    /// <summary>Beside *:*, the words that are not required only add to the score.</summary>
    protected override JsonNode? Words(Draft draft, IndexWords words)
    {
        var dropped = words.Dropped.Sum(word => CostOf(word, words.Fields));
        var unwanted = words.Without.Sum(
            word => 1 + CostOf(word, words.Titles) + words.DenialsOf(word).Length * words.Fields.Length);
        var spent = draft.Filter.Clauses.Sum(CostOf) + CostOf(words);
        CheckWords(spent);
        var required = Required(words);
        if (spent + dropped + unwanted >= MaxClauses)
        {
            WarnOfUnranked(draft, [.. words.Dropped, .. words.Without]);
            return string.Join(" AND ", required.DefaultIfEmpty("*:*"));
        }

        string[] optional =
        [
            .. words.Dropped.Select(word => Has(word, words.Fields)),
            .. words.Without.Select(word => $"(*:* NOT {Has(word, words.Titles)})"),
            .. words.Without.SelectMany(word => Denials(words, word)),
        ];
        return string.Join(
            " AND ", optional.Length == 0 ? required : required.Append(Group(" OR ", ["*:*", .. optional])));
    }

    protected override JsonObject Grouping(Draft draft, IndexField key) => Json.Object("groupField", key.Name);

    /// <summary>Conditions that must hold within one of a product's variants.</summary>
    protected virtual string Nested(string? path, IEnumerable<string> conditions) => Group(" AND ", conditions);

    protected IEnumerable<string> Required(IndexWords words) =>
        words.Required.Select(choices => Group(" OR ", choices.Select(word => Has(word, words.Fields))));

    protected string Has(IndexWord word, IndexField[] fields)
    {
        var labels = word.Labels.Select(match => Nested(match.Field.NestedIn, [Query(match)]));
        return Group(" OR ", Phrases(word.Text, fields).Concat(labels).DefaultIfEmpty("(*:* NOT *:*)"));
    }

    protected IEnumerable<string> Denials(IndexWords words, IndexWord word) =>
        words.DenialsOf(word).SelectMany(phrase => Phrases(phrase, words.Fields));

    /// <summary>The leaves of the required words.</summary>
    protected static int CostOf(IndexWords words) =>
        words.Required.SelectMany(choices => choices).Sum(word => CostOf(word, words.Fields));

    protected static int CostOf(IndexWord word, IndexField[] fields) =>
        Math.Max(2, fields.Length + word.Labels.Sum(labels => labels.Values.Count));

    protected void CheckWords(int cost)
    {
        if (cost > MaxClauses)
        {
            throw Inexpressible($"words that come to {cost} clauses: the engine takes {MaxClauses}.");
        }
    }

    /// <summary>The leaves that a match has in a filter.</summary>
    protected virtual int CostOf(Match match) => Choices(match).Count() + (match.OrMissing ? 2 : 0);

    protected string Query(Match match) => Group(" OR ", Queries(match, int.MaxValue));

    /// <summary>An item matches if it passes one of these, each of no more than so many choices.</summary>
    protected IEnumerable<string> Queries(Match match, int longest) =>
    [
        .. Choices(match).Chunk(longest).Select(choices => Query(match.Field, choices)),
        .. match.Circle is { } circle ? new[] { Inside(match.Field, circle) } : [],
        .. match.OrMissing ? new[] { $"(*:* NOT {Query(match.Field, [AnyValue(match.Field)])})" } : [],
    ];

    protected virtual string Inside(IndexField field, Circle circle) =>
        throw Inexpressible(
            $"a circle on '{field.Label}': the classic syntax has no places. Build it from near and withinKm.");

    /// <summary>The classic parser refuses a lone *, unless it is told not to.</summary>
    protected virtual string AnyValue(IndexField field) => field.IsOrdered ? "[* TO *]" : "/.*/";

    protected string Query(IndexField field, IEnumerable<string> choices) =>
        $"{FieldName(Nesting == Nesting.None ? field.Name : field.InnerName)}:{Group(" OR ", choices)}";

    /// <summary>A single number is a range too: the classic parser has a hook for numeric ranges, not terms.</summary>
    protected static IEnumerable<string> Choices(Match match) => match.Field.IsOrdered
        ? match.AsRanges().Select(range => $"[{End(match.Field, range.Min)} TO {End(match.Field, range.Max)}]")
        : match.Values.Select(value => Quoted(value.ToString(), '"'));

    /// <summary>Solr expands ${name} to a parameter of the request before it parses, even inside quotes.</summary>
    protected static string Quoted(string text, char quote) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace($"{quote}", $"\\{quote}").Replace("${", "$\\{")
            .Insert(0, quote).Append(quote).ToString();

    private int CostOf(Clause clause) => CostOf(clause.Match) + (clause.IsExclusion ? 1 : 0);

    private IEnumerable<string> Phrases(string text, IndexField[] fields) =>
        fields.Select(field => Nested(field.NestedIn, [Query(field, [Quoted(text, '"')])]));

    /// <summary>A negation takes away from what stands beside it, so on its own it would match nothing.</summary>
    private string Condition(Clause clause) =>
        clause.IsExclusion ? $"(*:* NOT {Query(clause.Match)})" : Query(clause.Match);

    private static string End(IndexField field, double bound) => double.IsFinite(bound) ? Bound(field, bound) : "*";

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
