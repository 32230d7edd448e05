using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using Query = RewriteService.Core.Queries.Query;
using Term = RewriteService.Core.Queries.Term;

namespace RewriteService.Benchmarks.Peers;

/// <summary>
/// Widens every attribute by 0.1 and counts again until there are k items, on a Lucene.NET index of one segment in memory.
/// Widening them all at once keeps the loop to a few rounds, which flatters its speed.
/// </summary>
internal sealed class LuceneWidening : IDisposable
{
    private const int Levels = 10;

    private readonly RAMDirectory _directory = new();
    private readonly DirectoryReader _reader;
    private readonly IndexSearcher _searcher;

    public LuceneWidening(Table table, IEnumerable<CatalogItem> items)
    {
        using (var writer = new IndexWriter(_directory, new IndexWriterConfig(LuceneVersion.LUCENE_48, null)))
        {
            foreach (var item in items.SelectMany(item => Enumerable.Repeat(item, item.Count)))
            {
                writer.AddDocument(table.Attributes.SelectMany(attribute => item.Values[attribute.Index].Select(IIndexableField (value) =>
                    attribute.Definition.EffectiveDistance == DistanceKind.Relative
                        ? new DoubleField(attribute.Name, value.Number, Field.Store.NO)
                        : new StringField(attribute.Name, $"{attribute.Values.Find(value)}", Field.Store.NO))).ToList());
            }

            writer.ForceMerge(1);
        }

        _reader = DirectoryReader.Open(_directory);
        _searcher = new IndexSearcher(_reader);
    }

    public int Widen(Query query)
    {
        for (var level = 0; level < Levels; level++)
        {
            BooleanQuery all = [];
            foreach (var term in query.Terms)
            {
                all.Add(Ball(term, (double)level / Levels + 1e-9), Occur.MUST);
            }

            TotalHitCountCollector counter = new();
            _searcher.Search(all, counter);
            if (counter.TotalHits >= query.Options.K)
            {
                return counter.TotalHits;
            }
        }

        return _reader.NumDocs;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _directory.Dispose();
    }

    private static Lucene.Net.Search.Query Ball(Term term, double delta)
    {
        var (field, wanted) = (term.Attribute.Name, term.Values[0]);
        if (term.Measure is RelativeMeasure relative)
        {
            var radius = delta * relative.Divisor(wanted.Number);
            return NumericRangeQuery.NewDoubleRange(field, wanted.Number - radius, wanted.Number + radius, true, true);
        }

        var listed = (ListedMeasure)term.Measure;
        BooleanQuery any = new() { { Is(term.Attribute.Values.Find(wanted)), Occur.SHOULD } };
        for (var i = 0; i < listed.NeighbourCodes.Length && listed.NeighbourDistances[i] <= delta; i++)
        {
            any.Add(Is(listed.NeighbourCodes[i]), Occur.SHOULD);
        }

        return any;

        TermQuery Is(int code) => new(new Lucene.Net.Index.Term(field, $"{code}"));
    }
}
