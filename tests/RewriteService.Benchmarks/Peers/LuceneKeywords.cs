using Lucene.Net.Analysis.Core;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Store;
using Lucene.Net.Util;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;
using FieldType = Lucene.Net.Documents.FieldType;

namespace RewriteService.Benchmarks.Peers;

/// <summary>
/// Lucene.NET's BM25 top ten, on one field of one segment in memory. It is given the stems that the table has, so that
/// both index the same words.
/// </summary>
internal sealed class LuceneKeywords : IDisposable
{
    private const string Words = "words";
    private const int Hits = 10;

    private readonly RAMDirectory _directory = new();
    private readonly Analyzer _analyzer;
    private readonly DirectoryReader _reader;
    private readonly IndexSearcher _searcher;

    public LuceneKeywords(TableDefinition table, IEnumerable<CatalogItem> items, bool withPositions)
    {
        _analyzer = Analyzer.For(table.Language)!;
        FieldType type = new(TextField.TYPE_NOT_STORED)
        {
            IndexOptions = withPositions ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS_AND_FREQS,
        };
        using var spaces = new WhitespaceAnalyzer(LuceneVersion.LUCENE_48);
        IndexWriterConfig config = new(LuceneVersion.LUCENE_48, spaces) { Similarity = new BM25Similarity() };
        using (var writer = new IndexWriter(_directory, config))
        {
            foreach (var item in items)
            {
                writer.AddDocument([new Field(Words, string.Join(' ', TextsOf(item, table).SelectMany(Stems)), type)]);
            }

            writer.ForceMerge(1);
        }

        _reader = DirectoryReader.Open(_directory);
        _searcher = new IndexSearcher(_reader) { Similarity = config.Similarity };
    }

    /// <summary>The terms, the postings and the norms. No field is stored.</summary>
    public long Bytes => _directory.ListAll().Sum(_directory.FileLength);

    /// <summary>Any of the words may match.</summary>
    public int Search(string text)
    {
        BooleanQuery any = [];
        foreach (var stem in Stems(text).Distinct())
        {
            any.Add(new TermQuery(new Term(Words, stem)), Occur.SHOULD);
        }

        return _searcher.Search(any, Hits).TotalHits;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _directory.Dispose();
    }

    private static IEnumerable<string> TextsOf(CatalogItem item, TableDefinition table) => item.Values
        .SelectMany(values => values)
        .Where(value => value.Kind == ScalarKind.Text && Scalar.TruthOf(value.ToString()) is null)
        .Select(value => value.ToString())
        .Concat(table.Words.Select(column => item.TextOf(column) ?? ""));

    private List<string> Stems(string text)
    {
        List<string> stems = [];
        for (var words = new WordReader(text); words.MoveNext();)
        {
            if (_analyzer.Stem(words.Word) is { } stem)
            {
                stems.Add(stem);
            }
        }

        return stems;
    }
}
