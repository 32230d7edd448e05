using Lucene.Net.Index;
using Lucene.Net.Search;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// An answer as a Lucene query: its filter decides what matches, and only its keywords move the score.
/// </summary>
internal static class EmbeddedQuery
{
    /// <summary>Whether the query settles a term. The collector tries the others on each document's values.</summary>
    public static bool Decides(RelaxedTerm term) => term.IsAny || (Narrows(term) && term.Circle is null);

    public static Query Of(Answer answer, SegmentWords words)
    {
        var filter = new BooleanQuery(disableCoord: true);
        foreach (var term in answer.Terms.Where(term => !term.IsAny && Narrows(term)))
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
            filter.Add(
                AnyOfMany(excluded.Ids.Select(id => new TermQuery(ItemDocument.KeyTerm(field, id)))), Occur.MUST_NOT);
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

    private static bool Narrows(RelaxedTerm term) =>
        !term.OrMissing && term.Attribute.Definition.FieldType != FieldType.Boolean;

    /// <summary>
    /// A place's number grows with its latitude and its longitude, so a box lies between its corners' numbers.
    /// </summary>
    private static Interval Around(Circle circle)
    {
        const double Margin = 1e-4;
        var (lat, lon) = circle.Centre;
        var high = double.RadiansToDegrees(circle.Km / GeoPoint.EarthRadiusKm) + Margin;
        var wide = high / Math.Cos(double.DegreesToRadians(Math.Min(90, Math.Abs(lat) + high)));
        var wraps = Math.Abs(lon) + wide > 180;
        return new Interval(
            new GeoPoint(Math.Max(-90, lat - high), wraps ? -180 : lon - wide).ToNumber(),
            new GeoPoint(Math.Min(90, lat + high), wraps ? 180 : lon + wide).ToNumber());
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

        var ranges = term.Circle is { } circle
            ? [Around(circle)]
            : term.Ranges() ?? values!.Select(value => new Interval(value.Number, value.Number));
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
