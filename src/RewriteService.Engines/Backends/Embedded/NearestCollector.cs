using System.Runtime.InteropServices;
using Lucene.Net.Index;
using Lucene.Net.Search;
using RewriteService.Core.Answers;

namespace RewriteService.Engines.Backends.Embedded;

/// <param name="Variants">How many of its product's variants match; 0 unless products are counted.</param>
internal readonly record struct Found(int Document, Rank Rank, int Variants = 0);

/// <summary>Counts every matching item or product, and keeps the first so many.</summary>
internal sealed class NearestCollector(Answer answer, Ranker ranker, int wanted, CancellationToken cancellation)
    : ICollector
{
    private readonly ValueColumn<bool>[] _undecided =
    [
        .. from term in answer.Terms
           where !EmbeddedQuery.Decides(term)
           select new ValueColumn<bool>(term.Attribute, term.Admits),
    ];

    private readonly PriorityQueue<Found, Rank> _lastFirst =
        new(Comparer<Rank>.Create((left, right) => ranker.Compare(right, left)));

    private readonly Dictionary<long, Found>? _firstOfProduct = answer.Query.CountsProducts ? [] : null;
    private readonly bool _hasKeywords = answer.Query.UncountedKeywords.Count > 0;
    private NumericDocValues? _counts;
    private NumericDocValues? _products;
    private Scorer? _scorer;
    private int _firstDocument;
    private long _items;

    public long Total => _firstOfProduct?.Count ?? _items;

    public bool AcceptsDocsOutOfOrder => false;

    public IEnumerable<Found> InOrder()
    {
        var kept = _firstOfProduct?.Values ?? _lastFirst.UnorderedItems.Select(entry => entry.Element);
        return kept.OrderBy(found => found.Rank, ranker).Take(wanted);
    }

    public void SetScorer(Scorer scorer) => _scorer = scorer;

    public void SetNextReader(AtomicReaderContext context)
    {
        var segment = context.AtomicReader;
        _firstDocument = context.DocBase;
        _counts = segment.GetNumericDocValues(ItemDocument.CountField);
        _products = segment.GetNumericDocValues(ItemDocument.ProductField);
        ranker.MoveTo(segment);
        Array.ForEach(_undecided, term => term.MoveTo(segment));
    }

    public void Collect(int doc)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var term in _undecided)
        {
            if (!term.Of(doc))
            {
                return;
            }
        }

        _items += _counts!.Get(doc);
        if (_firstOfProduct is not null)
        {
            KeepVariant(_products!.Get(doc), Ranked(doc));
        }
        else if (wanted > 0)
        {
            KeepItem(Ranked(doc));
        }
    }

    private Found Ranked(int doc) => new(_firstDocument + doc, ranker.Of(doc, _hasKeywords ? _scorer!.GetScore() : 0));

    private void KeepItem(Found found)
    {
        if (_lastFirst.Count < wanted)
        {
            _lastFirst.Enqueue(found, found.Rank);
        }
        else
        {
            _lastFirst.EnqueueDequeue(found, found.Rank);
        }
    }

    private void KeepVariant(long product, Found found)
    {
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_firstOfProduct!, product, out var isKnown);
        var isFirst = !isKnown || ranker.Compare(found.Rank, first.Rank) < 0;
        first = (isFirst ? found : first) with { Variants = first.Variants + 1 };
    }
}
