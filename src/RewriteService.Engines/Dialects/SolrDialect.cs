using System.Text.Json.Nodes;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Solr's standard parser: the filter is an fq, and the ranking a sort by 1 - distance.</summary>
internal sealed class SolrDialect() : LuceneDialect("solr")
{
    private const int MaxSteps = 64;

    /// <summary>A range on a field with both an index and doc values is two leaves.</summary>
    private const int ClausesPerRange = 2;

    /// <summary>In an fq, the parser turns a longer list of terms into one query.</summary>
    private const int LongestListOfClauses = 16;

    /// <summary>The documents that are nested in no other.</summary>
    private const string Parents = "*:* -_nest_path_:*";

    protected override Nesting Nesting => Nesting.Filters;

    protected override Match Fit(Clause clause, List<string> warnings) => clause.Match.WithoutNeedlessFractions();

    protected override int CostOf(Match match) => (match.OrMissing ? 1 + ClausesPerRange : 0) + match switch
    {
        { Circle: not null } => ClausesPerRange,
        { Field.IsOrdered: true } => ClausesPerRange * match.AsRanges().Count,
        { Values.Count: > LongestListOfClauses } => 1,
        _ => match.Values.Count,
    };

    protected override JsonNode Ranking(Draft draft) => Sort(Nearnesses(draft));

    /// <summary>A further fq, and a sort that takes the place of the ranking.</summary>
    protected override JsonNode Words(Draft draft, IndexWords words)
    {
        CheckWords(CostOf(words));
        CheckWords(words.Wanted.Concat(words.Without).Max(word => 1 + CostOf(word, words.Fields)));
        var wanted = words.Wanted.Select(word => Max(
        [
            Scored(Has(word, words.Titles), word.Share),
            Scored(Has(word, words.Fields), word.Share * (1 - IndexWords.Halfway)),
        ]));
        var unwanted = words.Without.Select(word => Max(
        [
            .. Denials(words, word).Select(phrase => Scored(phrase, word.Share)),
            Scored($"*:* NOT {Has(word, words.Titles)}", word.Share * (1 - IndexWords.Halfway)),
        ]));
        return new JsonObject
        {
            ["fq"] = string.Join(" AND ", Required(words).DefaultIfEmpty("*:*")),
            ["sort"] = Sort([.. Nearnesses(draft), .. wanted, .. unwanted]),
        };
    }

    /// <summary>
    /// The request's own sort picks each product's variant. An item with no key stays a hit of its own.
    /// </summary>
    protected override JsonObject Grouping(Draft draft, IndexField key) =>
        Json.Object("fq", $"{{!collapse field={Quoted(key.Name, '\'')} nullPolicy=expand sort=$sort}}");

    /// <summary>The inner query may match no parent, so it names the path even if it only excludes.</summary>
    protected override string Nested(string? path, IEnumerable<string> conditions)
    {
        if (path is null)
        {
            return base.Nested(path, conditions);
        }

        var children =
            string.Join(" AND ", conditions.Prepend($"_nest_path_:{Quoted("/" + path.Replace('.', '/'), '"')}"));
        return $"_query_:{Quoted($"{{!parent which='{Parents}' v={Quoted(children, '\'')}}}", '"')}";
    }

    protected override string Inside(IndexField field, Circle circle)
    {
        var filter =
            $"{{!geofilt sfield={Quoted(field.InnerName, '\'')} pt={LatLon(circle.Centre, ",")} d={Plain(circle.Km)}}}";
        return $"_query_:{Quoted(filter, '"')}";
    }

    protected override string AnyValue(IndexField field) => "*";

    private static string Sort(IEnumerable<string> parts) => $"sum({string.Join(',', parts)}) desc";

    private static string Scored(string query, double score) =>
        $"query({{!lucene v={Quoted($"({query})^={Plain(Tidy(score))}", '\'')}}},0)";

    private IEnumerable<string> Nearnesses(Draft draft) =>
        draft.Signals.Select(signal => $"product({Plain(signal.Share)},{Nearness(signal)})");

    /// <summary>
    /// A function reads only the least or the greatest of a field's values, and its 32 bits are too few for a date. So
    /// those are looked up.
    /// </summary>
    private string Nearness(Signal signal) =>
        signal is { Targets: { } targets, Field: QuantityField { IsMultiValued: false } }
            ? Measured(signal.Field, targets, ifMissing: signal.MissingIsNearest ? 1 : 0)
            : LookedUp(signal);

    private static string Measured(IndexField field, IReadOnlyList<Target> targets, int ifMissing)
    {
        // The default schema makes every number multi-valued, and a function refuses those unless told which to take.
        var value = $"field({Quoted(field.Name, '"')},min)";
        return $"if(exists({value}),{Max(targets.Select(target => $"sub(1,{Max(Gaps(value, target))})"))},{ifMissing})";
    }

    /// <summary>The limit on clauses holds for each of these queries alone, so a large step is split.</summary>
    private string LookedUp(Signal signal) => Max(
        from step in signal.Steps(MaxSteps)
        from query in Queries(step.Match.WithoutNeedlessFractions(), MaxClauses / ClausesPerRange)
        select Scored(query, 1 - step.Distance));

    private static IEnumerable<string> Gaps(string value, Target target)
    {
        if (double.IsFinite(target.Min))
        {
            yield return $"div(sub({Plain(target.Min)},{value}),{Plain(target.Below)})";
        }

        if (double.IsFinite(target.Max))
        {
            yield return $"div(sub({value},{Plain(target.Max)}),{Plain(target.Above)})";
        }
    }

    private static string Max(IEnumerable<string> values) => $"max({string.Join(',', values.Prepend("0"))})";
}
