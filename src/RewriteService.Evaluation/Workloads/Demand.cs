using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Workloads;

/// <summary>
/// What the queries ask for and the catalog lacks: values, pairs of values, and words that name nothing in it.
/// </summary>
internal sealed class Demand
{
    private const int Listed = 15;

    /// <summary>A price of 500 is no gap in a shop that has 499.99.</summary>
    private const double SameNumber = 0.01;

    private readonly Dictionary<string, Gap> _values = new(Names.Comparer);
    private readonly Dictionary<string, Gap> _pairs = new(Names.Comparer);
    private readonly Dictionary<string, Gap> _words = new(Names.Comparer);

    public Gaps Gaps => new(MostRequested(_values), MostRequested(_pairs), MostRequested(_words));

    public void AddWords(RewriteRequest request, Query query, CatalogRows rows)
    {
        // The request's own keywords were never meant to name a value.
        var unknown = query.Words is null
            ? query.Keywords.Except(request.Keywords, Names.Comparer)
            : CatalogRows.WordsWantedBy(query).Where(word => rows.Words.Having(word).IsEmpty).Select(word => word.Text);
        foreach (var word in unknown)
        {
            Count(_words, new Gap(null, word.ToLowerInvariant()));
        }
    }

    /// <param name="meeting">The rows that meet each of the query's conditions.</param>
    /// <param name="count">The items that meet them all.</param>
    public void AddConditions(Query query, RowSet[] meeting, int count)
    {
        var wishes = query.Terms
            .Zip(meeting, (term, rows) => (Term: term, Rows: rows))
            .Where(wish => wish.Term.Requested.Exclude is null);
        foreach (var (term, rows) in wishes)
        {
            foreach (var value in Lacking(term, rows))
            {
                Count(_values, new Gap(query.Table.Name, $"{term.Attribute.Name}: {value}"));
            }
        }

        var stocked = wishes
            .Where(wish => count == 0 && !wish.Rows.IsEmpty)
            .Where(wish => wish.Term.Requested.IsRange || !QueryGenerator.IsMeasurement(wish.Term.Attribute))
            .OrderBy(wish => wish.Term.Attribute.Index)
            .ToList();
        foreach (var (i, first) in stocked.Index())
        {
            foreach (var second in stocked.Skip(i + 1).Where(second => !first.Rows.Overlaps(second.Rows)))
            {
                Count(
                    _pairs,
                    new Gap(query.Table.Name, $"{Case.Describe(first.Term)} with {Case.Describe(second.Term)}"));
            }
        }
    }

    private static IEnumerable<string> Lacking(Term term, RowSet meeting)
    {
        // A day, a circle and a branch each stand for many values, as a range does.
        var namesStretch = term.Attribute.Definition
            is { Type: AttributeType.Date or AttributeType.Geo } or { PathSeparator: not null };
        if (namesStretch || term.Requested.IsRange || term.Binding.Span?.Min < term.Binding.Span?.Max)
        {
            return meeting.IsEmpty ? [Case.Wanted(term)] : [];
        }

        return term.Values.Where(value => !IsStocked(term, value)).Select(value => value.ToString());
    }

    private static bool IsStocked(Term term, Scalar value)
    {
        if (term.Attribute.Definition is { EffectiveDistance: DistanceKind.Relative } definition)
        {
            var slack = SameNumber * (definition.Scale ?? Math.Abs(value.Number));
            return !term.Attribute.Values.Between(value.Number - slack, value.Number + slack).IsEmpty;
        }

        List<int> codes = [];
        term.Attribute.Values.FindAll(value, codes);
        return codes.Count > 0;
    }

    private static void Count(Dictionary<string, Gap> gaps, Gap gap)
    {
        var key = $"{gap.Table}\n{gap.Requested}";
        gaps[key] = gaps.TryGetValue(key, out var known) ? known with { Queries = known.Queries + 1 } : gap;
    }

    private static Gap[] MostRequested(Dictionary<string, Gap> gaps) =>
        [.. gaps.OrderByDescending(gap => gap.Value.Queries).ThenBy(gap => gap.Key, Names.Comparer).Take(Listed)
            .Select(gap => gap.Value)];
}
