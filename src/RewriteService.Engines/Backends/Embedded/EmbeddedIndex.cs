using System.Text.Json.Nodes;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using Directory = Lucene.Net.Store.Directory;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>A Lucene.NET index of one table's catalog, written once. A large one is in a temporary folder, and off the heap.</summary>
internal sealed class EmbeddedIndex : IDisposable
{
    public const int LargestInMemory = 20_000;

    private const double WriteBufferMegabytes = 32;

    private readonly DirectoryInfo? _folder;
    private readonly Directory _directory;
    private readonly IndexSearcher _searcher;
    private readonly bool _isGrouped;

    public EmbeddedIndex(Table table, IEnumerable<CatalogItem> items, CancellationToken cancellation)
    {
        _folder = table.Items > LargestInMemory ? System.IO.Directory.CreateTempSubdirectory("rewrite-index-") : null;
        _directory = _folder is null ? new RAMDirectory() : new MMapDirectory(_folder, NoLockFactory.GetNoLockFactory());
        try
        {
            _isGrouped = Write(table, items, cancellation);
            _searcher = new IndexSearcher(DirectoryReader.Open(_directory)) { Similarity = Keywords.Similarity };
        }
        catch
        {
            _directory.Dispose();
            throw;
        }
        finally
        {
            // On Unix the open files outlive their names, so even a process that is killed leaves nothing behind.
            DeleteFolder();
        }
    }

    public SearchResult Search(Answer answer, Page page, CancellationToken cancellation)
    {
        var reader = _searcher.IndexReader;
        ObjectDisposedException.ThrowIf(!reader.TryIncRef(), this);
        try
        {
            var nearest = new NearestCollector(answer, page.Size == 0 ? 0 : page.From + page.Size, _isGrouped, cancellation);
            _searcher.Search(EmbeddedQuery.Of(answer), nearest);
            return new SearchResult(nearest.Total, [.. nearest.Documents.Skip(page.From).Select(document => Load(answer, document))]);
        }
        finally
        {
            reader.DecRef();
        }
    }

    /// <summary>A search that is under way keeps the files open until it ends.</summary>
    public void Dispose()
    {
        _searcher.IndexReader.Dispose();
        DeleteFolder();
    }

    /// <returns>Whether some row stands for several items.</returns>
    private bool Write(Table table, IEnumerable<CatalogItem> items, CancellationToken cancellation)
    {
        // One thread does all the work, and merges only neighbouring segments, which keeps the documents in the catalog's order.
        var writer = new IndexWriter(_directory, new IndexWriterConfig(Keywords.Version, Keywords.Analyzer)
        {
            Similarity = Keywords.Similarity,
            RAMBufferSizeMB = WriteBufferMegabytes,
            MergeScheduler = new SerialMergeScheduler(),
            MergePolicy = new LogByteSizeMergePolicy { MergeFactor = 50, NoCFSRatio = 0 },
            UseCompoundFile = false,
        });
        try
        {
            var document = new ItemDocument(table);
            var isGrouped = false;
            foreach (var item in items)
            {
                cancellation.ThrowIfCancellationRequested();
                writer.AddDocument(document.FieldsOf(item));
                isGrouped |= item.Count > 1;
            }

            writer.Commit();
            return isGrouped;
        }
        finally
        {
            // Closes the writer without flushing what a failed or cancelled build has buffered.
            writer.Rollback();
        }
    }

    private Hit Load(Answer answer, int document)
    {
        var table = answer.Query.Table;
        var item = StoredItem.Read(_searcher.Doc(document).GetBinaryValue(ItemDocument.ItemField), table.Attributes.Count);
        var others = item.OtherFields.Where(field => field.Value.Length > 0).Select(field => (field.Key, (JsonNode?)field.Value));
        return Hit.Of(answer.Query, item.Id, item.Values, others.Append((table.Definition.IdColumn ?? "id", item.Id)), item.Count);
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
