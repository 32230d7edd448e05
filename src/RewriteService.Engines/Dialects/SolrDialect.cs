using RewriteService.Core.Answers;
using RewriteService.Engines.Filters;
using static RewriteService.Engines.Filters.Numbers;

namespace RewriteService.Engines.Dialects;

/// <summary>Solr's standard parser: the filter is an fq, and the ranking is a sort by a function that works out 1 - distance.</summary>
internal sealed class SolrDialect() : LuceneDialect("solr")
{
    private const int MaxSteps = 64;

    public override Translation Translate(Answer answer)
    {
        string[] parts = [.. Signal.Of(answer).Select(signal => $"product({Plain(signal.Share)},{Nearness(signal)})")];
        return new(
            Filter(new IndexFilter(answer, match => match.WithoutNeedlessFractions())),
            parts.Length == 0 ? null : $"sum({string.Join(',', parts)}) desc");
    }

    /// <summary>A function can read only the least or the greatest of a field's values, so a list is looked up step by step.</summary>
    private static string Nearness(Signal signal)
    {
        if (signal.Targets is { } targets && !signal.Field.IsMultiValued)
        {
            var value = $"field({Quoted(signal.Field.Name, '"')})";
            return $"if(exists({value}),{Max(targets.Select(target => $"sub(1,{Max(Gaps(value, target))})"))},0)";
        }

        return Max(
            from step in signal.Steps(MaxSteps)
            let match = step.Match.WithoutNeedlessFractions()
            where !match.IsEmpty
            select $"query({{!lucene v={Quoted($"({Query(match)})^={Plain(Tidy(1 - step.Distance))}", '\'')}}},0)");
    }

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
