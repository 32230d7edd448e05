using System.Runtime.InteropServices;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using Term = RewriteService.Core.Queries.Term;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>Counts every match, and keeps the nearest. Distances are doubles from the table's own measures, not 32-bit scores.</summary>
/// <param name="isGrouped">Whether some document stands for several items.</param>
internal sealed class NearestCollector(Answer answer, int wanted, bool isGrouped, CancellationToken cancellation) : ICollector
{
    private readonly Term[] _terms = [.. answer.Terms.Where(term => term.IsRelaxed).Select(term => term.Term)];
    private readonly bool _hasKeywords = answer.Query.Keywords.Count > 0;
    private readonly PriorityQueue<int, Rank> _farthestFirst = new(Comparer<Rank>.Create((left, right) => right.CompareTo(left)));
    private readonly BytesRef _codes = new();
    private (NumericDocValues? One, BinaryDocValues? Many)[] _columns = [];
    private NumericDocValues? _counts;
    private Scorer? _scorer;
    private int _firstDocument;

    public long Total { get; private set; }

    public bool AcceptsDocsOutOfOrder => false;

    public IEnumerable<int> Documents => _farthestFirst.UnorderedItems.OrderBy(entry => entry.Priority).Select(entry => entry.Element);

    public void SetScorer(Scorer scorer) => _scorer = scorer;

    public void SetNextReader(AtomicReaderContext context)
    {
        var reader = context.AtomicReader;
        _firstDocument = context.DocBase;
        _counts = isGrouped ? reader.GetNumericDocValues(ItemDocument.CountField) : null;
        _columns = Array.ConvertAll(_terms, term => term.Attribute.IsMultiValued
            ? ((NumericDocValues?)null, reader.GetBinaryDocValues(ItemDocument.FieldOf(term.Attribute)))
            : (reader.GetNumericDocValues(ItemDocument.FieldOf(term.Attribute)), (BinaryDocValues?)null));
    }

    public void Collect(int doc)
    {
        cancellation.ThrowIfCancellationRequested();
        Total += _counts?.Get(doc) ?? 1;
        if (wanted == 0)
        {
            return;
        }

        var distance = 0.0;
        var overshoot = 0.0;
        for (var i = 0; i < _terms.Length; i++)
        {
            var nearest = Nearest(i, doc);
            distance += _terms[i].Share * nearest.Distance;
            overshoot += _terms[i].Share * nearest.Overshoot;
        }

        // Rounding lets sums that differ by floating-point noise tie, so that the keywords decide between them.
        var rank = new Rank(Math.Round(distance * 1e12), overshoot, _hasKeywords ? _scorer!.GetScore() : 0, _firstDocument + doc);
        if (_farthestFirst.Count < wanted)
        {
            _farthestFirst.Enqueue(rank.Document, rank);
        }
        else
        {
            _farthestFirst.EnqueueDequeue(rank.Document, rank);
        }
    }

    private (double Distance, double Overshoot) Nearest(int index, int doc)
    {
        var term = _terms[index];
        var (one, many) = _columns[index];
        if (one is not null)
        {
            return Measured(term, (int)one.Get(doc));
        }

        many!.Get(doc, _codes);
        var nearest = Measured(term, -1);
        foreach (var code in MemoryMarshal.Cast<byte, int>(_codes.Bytes.AsSpan(_codes.Offset, _codes.Length)))
        {
            var measured = Measured(term, code);
            nearest = measured.CompareTo(nearest) < 0 ? measured : nearest;
        }

        return nearest;
    }

    /// <summary>Of two numbers capped at 1, the overshoot puts the nearer first, and a missing one last.</summary>
    private static (double Distance, double Overshoot) Measured(Term term, int code)
    {
        var entry = code < 0 ? term.Attribute.Histogram.MissingEntry : code;
        var distance = term.Measure.DistanceOfEntry(entry);
        var isCapped = distance == 1 && term.Attribute.Definition.EffectiveDistance == DistanceKind.Relative;
        return (distance, isCapped ? term.Measure.KeyOfEntry(entry) - 1 : 0);
    }

    /// <summary>Documents are numbered in the catalog's order, which breaks the last ties the same way on every page.</summary>
    private readonly record struct Rank(double Distance, double Overshoot, float Score, int Document) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            (Distance, Overshoot, -Score, Document).CompareTo((other.Distance, other.Overshoot, -other.Score, other.Document));
    }
}
