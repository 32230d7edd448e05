using Lucene.Net.Index;
using Lucene.Net.Search;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>An answer as a Lucene query: its filter decides what matches, and only its keywords move the score.</summary>
internal static class EmbeddedQuery
{
    /// <summary>Whether the query settles a term. The collector tries the others on each document's values.</summary>
    public static bool Decides(RelaxedTerm term) =>
        term.IsAny || term.Attribute.Definition.FieldType != FieldType.Boolean;

    public static Query Of(Answer answer, SegmentWords words)
    {
        var filter = new BooleanQuery(disableCoord: true);
        foreach (var term in answer.Terms.Where(term => !term.IsAny && Decides(term)))
        {
            filter.Add(Matching(term), term.Exclude is null ? Occur.MUST : Occur.MUST_NOT);
        }

        if (answer.Words is { Filter: not { All: 0, Any: 0 } } required)
        {
            filter.Add(new ConstantScoreQuery(words.FilterOf(required)), Occur.MUST);
        }

        if (answer.Query.ExcludedIds is { } excluded)
        {
            var areProducts = excluded.Column == answer.Query.Table.Definition.ProductColumn;
            var field = areProducts ? ItemDocument.ProductField : ItemDocument.IdField;
            filter.Add(AnyOfMany(excluded.Ids.Select(id => new TermQuery(ItemDocument.KeyTerm(field, id)))), Occur.MUST_NOT);
        }

        if (!filter.Clauses.Any(clause => clause.IsRequired))
        {
            filter.Add(new MatchAllDocsQuery(), Occur.MUST);
        }

        var query = new BooleanQuery(disableCoord: true) { { new ConstantScoreQuery(filter), Occur.MUST } };
        foreach (var word in Keywords.TermsOf(answer.Query.UncountedKeywords))
        {
            query.Add(new TermQuery(new Term(ItemDocument.TextField, word)), Occur.SHOULD);
        }

        return query;
    }

    /// <summary>With no value to match, this is a query with no clauses, which matches nothing.</summary>
    private static BooleanQuery Matching(RelaxedTerm term)
    {
        var attribute = term.Attribute.Index;
        var values = term.Values ?? term.Exclude;
        if (term.Attribute.Definition.Type == AttributeType.Categorical)
        {
            var labels = values!.Select(label => ItemDocument.LabelTerm(attribute, label)).Distinct();
            return AnyOfMany(labels.Select(label => new TermQuery(label)));
        }

        var ranges = values?.Select(value => new Interval(value.Number, value.Number)) ?? [term.Bounds()];
        return AnyOfMany(ranges.Select(range => NumericRangeQuery.NewDoubleRange(
            ItemDocument.FieldOf(attribute), ItemDocument.PrecisionStep, range.Min, range.Max, true, true)));
    }

    /// <summary>Lucene.NET limits the clauses of each query, not of the whole tree.</summary>
    private static BooleanQuery AnyOfMany(IEnumerable<Query> choices) =>
        AnyOf(choices.Chunk(BooleanQuery.MaxClauseCount).Select(AnyOf));

    private static BooleanQuery AnyOf(IEnumerable<Query> choices)
    {
        var query = new BooleanQuery(disableCoord: true);
        foreach (var choice in choices)
        {
            query.Add(choice, Occur.SHOULD);
        }

        return query;
    }
}
