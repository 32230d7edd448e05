using System.Text.Json.Nodes;
using RewriteService.Core.Schema;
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

    protected override Match Fit(Clause clause, List<string> warnings) => clause.Match.WithoutNeedlessFractions();

    protected override int CostOf(Match match) => match switch
    {
        { Field.Type: FieldType.Number } => ClausesPerRange * match.AsRanges().Count,
        { Values.Count: > LongestListOfClauses } => 1,
        _ => match.Values.Count,
    };

    protected override JsonNode Ranking(Draft draft)
    {
        var parts = draft.Signals.Select(signal => $"product({Plain(signal.Share)},{Nearness(signal)})");
        return $"sum({string.Join(',', parts)}) desc";
    }

    /// <summary>A function reads only the least or the greatest of a field's values, so a list is looked up.</summary>
    private static string Nearness(Signal signal) => signal.Targets is { } targets && !signal.Field.IsMultiValued
        ? Measured(signal.Field, targets)
        : LookedUp(signal);

    private static string Measured(IndexField field, IReadOnlyList<Target> targets)
    {
        // The default schema makes every number multi-valued, and a function refuses those unless told which to take.
        var value = $"field({Quoted(field.Name, '"')},min)";
        return $"if(exists({value}),{Max(targets.Select(target => $"sub(1,{Max(Gaps(value, target))})"))},0)";
    }

    /// <summary>The limit on clauses holds for each of these queries alone, so a large step is split.</summary>
    private static string LookedUp(Signal signal) => Max(
        from step in signal.Steps(MaxSteps)
        from choices in Choices(step.Match.WithoutNeedlessFractions()).Chunk(MaxClauses / ClausesPerRange)
        let query = $"({Query(signal.Field, choices)})^={Plain(Tidy(1 - step.Distance))}"
        select $"query({{!lucene v={Quoted(query, '\'')}}},0)");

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
