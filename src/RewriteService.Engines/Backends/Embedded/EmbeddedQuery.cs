using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using RewriteService.Core.Answers;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>An answer as a Lucene query: its filter decides what matches, and only its keywords move the score.</summary>
internal static class EmbeddedQuery
{
    public static Query Of(Answer answer)
    {
        var filter = new BooleanQuery(disableCoord: true);
        foreach (var term in answer.Terms.Where(term => !term.IsAny))
        {
            filter.Add(Matching(term), term.Exclude is null ? Occur.MUST : Occur.MUST_NOT);
        }

        if (answer.Query.ExcludedIds is { } excluded)
        {
            filter.Add(AnyOfMany(excluded.Ids.Select(Id)), Occur.MUST_NOT);
        }

        if (!filter.Clauses.Any(clause => clause.IsRequired))
        {
            filter.Add(new MatchAllDocsQuery(), Occur.MUST);
        }

        var query = new BooleanQuery(disableCoord: true) { { new ConstantScoreQuery(filter), Occur.MUST } };
        foreach (var word in Keywords.TermsOf(answer.Query.Keywords))
        {
            query.Add(new TermQuery(new Term(ItemDocument.TextField, word)), Occur.SHOULD);
        }

        return query;
    }

    /// <summary>With no code to match, this is a query with no clauses, which matches nothing.</summary>
    private static Query Matching(RelaxedTerm term)
    {
        var field = ItemDocument.FieldOf(term.Attribute);
        var domain = term.Attribute.Values;
        if ((term.Values ?? term.Exclude) is { } values)
        {
            return AnyOfMany(domain.CodesOfSpellings(values).Distinct().Select(code => Code(field, code)));
        }

        var (min, max) = term.Bounds();
        var range = domain.Between(min, max);
        return range.IsEmpty
            ? AnyOf([])
            : NumericRangeQuery.NewInt32Range(field, ItemDocument.PrecisionStep, range.First, range.Last, true, true);
    }

    private static TermQuery Code(string field, int code)
    {
        var bytes = new BytesRef(NumericUtils.BUF_SIZE_INT32);
        NumericUtils.Int32ToPrefixCoded(code, 0, bytes);
        return new TermQuery(new Term(field, bytes));
    }

    private static TermQuery Id(string id) => new(new Term(ItemDocument.IdField, id));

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
