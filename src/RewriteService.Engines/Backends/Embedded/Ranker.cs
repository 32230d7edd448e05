using Lucene.Net.Index;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Values;
using RewriteService.Core.Words;
using Term = RewriteService.Core.Queries.Term;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>All that decides a document's place.</summary>
/// <param name="Distance">Rounded, so that sums that differ by floating-point noise tie.</param>
/// <param name="Overshoot">Of two numbers capped at 1, it puts the nearer first, and a missing one last.</param>
/// <param name="Sorted">One for each key of the request's sort.</param>
internal readonly record struct Rank(
    double Distance, double Overshoot, float KeywordScore, double Relevance, long Serial, SortValue?[] Sorted);

/// <summary>Orders documents by doubles from the table's own measures, and not by 32-bit scores.</summary>
internal sealed class Ranker(Answer answer, SegmentWords words) : IComparer<Rank>
{
    private readonly ValueColumn<(double Distance, double Overshoot)>[] _terms =
    [
        .. from term in answer.Terms
           where term.IsRelaxed
           select new ValueColumn<(double, double)>(term.Attribute, held => Measured(term.Term, held)),
    ];

    /// <summary>Null for the key that is the distance.</summary>
    private readonly ValueColumn<SortValue?>?[] _keys =
    [
        .. from key in answer.Query.Sort
           select key.Attribute is null
               ? null
               : new ValueColumn<SortValue?>(key.Attribute, held => SortValue.Of(key, held)),
    ];

    private readonly int _decimals = Hit.DecimalsOf(answer.Query);
    private NumericDocValues? _serials;
    private WordScorer? _words;

    public void MoveTo(AtomicReader segment)
    {
        _serials = segment.GetNumericDocValues(ItemDocument.SerialField);
        _words = answer.Query.Words is null ? null : answer.Query.ScorerIn(words.Of(segment));
        Array.ForEach(_terms, term => term.MoveTo(segment));
        Array.ForEach(_keys, key => key?.MoveTo(segment));
    }

    public Rank Of(int document, float keywordScore)
    {
        var distance = 0.0;
        var overshoot = 0.0;
        foreach (var term in _terms)
        {
            var measured = term.Of(document);
            distance += measured.Distance;
            overshoot += measured.Overshoot;
        }

        distance = Math.Round(distance + (_words?.Distance(document) ?? 0), _decimals);
        var sorted = _keys.Length == 0 ? [] : new SortValue?[_keys.Length];
        for (var i = 0; i < sorted.Length; i++)
        {
            sorted[i] = _keys[i] is { } key ? key.Of(document) : new SortValue(distance);
        }

        var relevance = _words?.Relevance(document) ?? 0;
        return new Rank(distance, overshoot, keywordScore, relevance, _serials!.Get(document), sorted);
    }

    public int Compare(Rank x, Rank y)
    {
        for (var i = 0; i < _keys.Length; i++)
        {
            if (SortValue.Compare(x.Sorted[i], y.Sorted[i], answer.Query.Sort[i].IsDescending) is not 0 and var order)
            {
                return order;
            }
        }

        return ByDistance(x).CompareTo(ByDistance(y));
    }

    private static (double, double, float, double, long) ByDistance(in Rank rank) =>
        (rank.Distance, rank.Overshoot, -rank.KeywordScore, -rank.Relevance, rank.Serial);

    private static (double Distance, double Overshoot) Measured(Term term, Scalar[] held)
    {
        var distance = term.DistanceOf(held);
        var isCapped = distance == 1 && term.Measure is RelativeMeasure or PlaceMeasure;
        return (term.Share * distance, isCapped ? term.Share * (LeastKey(term, held) - 1) : 0);
    }

    /// <summary>A number that is newer than the table takes the key of its neighbour there.</summary>
    private static double LeastKey(Term term, Scalar[] held)
    {
        var domain = term.Attribute.Values;
        return held.Select(value => Math.Min(domain.Between(value.Number, value.Number).First, domain.Count - 1))
            .Where(code => code >= 0)
            .DefaultIfEmpty(term.Attribute.Histogram.MissingEntry)
            .Min(term.Measure.KeyOfEntry);
    }
}
