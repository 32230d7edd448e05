using System.Text.Json.Nodes;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using Directory = Lucene.Net.Store.Directory;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>A Lucene.NET index of one table's items. A large one is in a temporary folder, and off the heap.</summary>
internal sealed class EmbeddedIndex : IDisposable
{
    public const int LargestInMemory = 20_000;

    private const double WriteBufferMegabytes = 32;

    private readonly TableDefinition _table;
    private readonly DirectoryInfo? _folder;
    private readonly Directory _directory;
    private readonly ItemDocument _layout;
    private readonly SegmentWords _words;
    private readonly IndexWriter _writer;
    private readonly ReaderManager _readers;
    private long _lastNumber;

    /// <param name="isLive">Whether it stays open to changes.</param>
    public EmbeddedIndex(
        TableDefinition table, IEnumerable<CatalogItem> items, bool isLarge, bool isLive, CancellationToken closing)
    {
        _table = table;
        _layout = new ItemDocument(table);
        _words = new SegmentWords(table, closing);
        _folder = isLarge ? System.IO.Directory.CreateTempSubdirectory("rewrite-index-") : null;
        _directory = _folder is null
            ? new RAMDirectory()
            : new MMapDirectory(_folder, NoLockFactory.GetNoLockFactory());
        _writer = new IndexWriter(_directory, new IndexWriterConfig(Keywords.Version, Keywords.Analyzer)
        {
            Similarity = Keywords.Similarity,
            RAMBufferSizeMB = WriteBufferMegabytes,
            MergePolicy = new TieredMergePolicy { NoCFSRatio = 0 },
            MergedSegmentWarmer = _words,
            UseCompoundFile = false,
        });
        try
        {
            Fill(items, closing);
            _readers = new ReaderManager(_writer, applyAllDeletes: true);
            Warm();
        }
        catch
        {
            Dispose();
            throw;
        }

        if (!isLive)
        {
            // On Unix the open files outlive their names, so even a process that is killed leaves nothing behind.
            _writer.Dispose(waitForMerges: false);
            DeleteFolder();
        }
    }

    public SearchResult Search(Answer answer, Page page, CancellationToken cancellation)
    {
        using var view = _readers.GetContext();
        var reader = view.Reference;
        var wanted = page.Size == 0 ? 0 : page.From + page.Size;
        var nearest = new NearestCollector(answer, new Ranker(answer, _words), wanted, cancellation);
        var searcher = new IndexSearcher(reader) { Similarity = Keywords.Similarity };
        searcher.Search(EmbeddedQuery.Of(answer, _words), nearest);
        var hits = nearest.InOrder().Skip(page.From).Select(found => HitOf(answer, reader, found));
        return new SearchResult(nearest.Total, [.. hits]);
    }

    /// <summary>How many documents take up room, those of removed items included.</summary>
    public int Documents => _writer.MaxDoc;

    /// <summary>One that no item or product has had.</summary>
    public long NextNumber() => ++_lastNumber;

    /// <summary>The items that have an id or a product's key, read as they are asked for.</summary>
    public IEnumerable<IndexedItem> With(Term key)
    {
        var reader = _readers.Acquire();
        try
        {
            foreach (var segment in reader.Leaves.Select(leaf => leaf.AtomicReader))
            {
                var documents = segment.GetTermDocsEnum(key);
                while (documents is not null && documents.NextDoc() != DocIdSetIterator.NO_MORE_DOCS)
                {
                    yield return new IndexedItem(
                        StoredItem.Read(segment, documents.DocID),
                        segment.GetNumericDocValues(ItemDocument.SerialField).Get(documents.DocID),
                        segment.GetNumericDocValues(ItemDocument.ProductField).Get(documents.DocID));
                }
            }
        }
        finally
        {
            _readers.Release(reader);
        }
    }

    /// <summary>
    /// Shows them to searches all at once. Lucene reclaims the room of the old ones in the background.
    /// </summary>
    /// <param name="items">By serial number; null removes one.</param>
    public void Replace(IReadOnlyDictionary<long, IndexedItem?> items)
    {
        foreach (var (serial, item) in items)
        {
            if (item is null)
            {
                _writer.DeleteDocuments(ItemDocument.SerialTerm(serial));
            }
            else
            {
                _writer.UpdateDocument(ItemDocument.SerialTerm(serial), _layout.FieldsOf(item));
            }
        }

        _readers.MaybeRefreshBlocking();
        Warm();
    }

    /// <summary>A search that is under way keeps the files open until it ends.</summary>
    public void Dispose()
    {
        // There are none yet if the build failed.
        _readers?.Dispose();
        _writer.Rollback();
        DeleteFolder();
    }

    private void Fill(IEnumerable<CatalogItem> items, CancellationToken cancellation)
    {
        Dictionary<string, long> products = [];
        foreach (var item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            var serial = NextNumber();
            var product = serial;
            if (item.Product?.Trim() is { Length: > 0 } key && !products.TryAdd(key, serial))
            {
                product = products[key];
            }

            _writer.AddDocument(_layout.FieldsOf(new IndexedItem(item, serial, product)));
        }

        // Relevance compares an item's length with the mean of its segment, which is then the mean of the table.
        if (_table.Words.Count > 0)
        {
            _writer.ForceMerge(1);
        }
    }

    private void Warm()
    {
        using var view = _readers.GetContext();
        foreach (var leaf in view.Reference.Leaves)
        {
            _words.Warm(leaf.AtomicReader);
        }
    }

    private Hit HitOf(Answer answer, IndexReader reader, Found found)
    {
        var item = StoredItem.Read(reader, found.Document);

        // Variants nested in a product have ids that we made up, so a hit shows the product's.
        var id = _table.IdColumn is { } column && column == _table.ProductColumn ? item.Product ?? item.Id : item.Id;
        var others = item.OtherFields.Where(field => field.Value.Length > 0)
            .Select(field => (field.Key, (JsonNode?)field.Value))
            .Append((_table.IdColumn ?? "id", id));
        var hit = new Hit(found.Rank.Distance, Hit.Shown(answer.Query.Table, id, item.Values, others), item.Count);
        return answer.Query.CountsProducts ? hit with { Product = item.Product ?? id, Variants = found.Variants } : hit;
    }

    private void DeleteFolder()
    {
        try
        {
            _folder?.Delete(recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or this is Windows and the files are still open.
        }
    }
}
