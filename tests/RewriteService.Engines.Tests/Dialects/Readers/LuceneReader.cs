using System.Globalization;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.QueryParsers.Classic;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;
using RewriteService.Core.Values;
using Document = RewriteService.Engines.Tests.Support.Document;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>A real Lucene.NET index of a shop, laid out as the shop would, and queried through the classic parser.</summary>
internal sealed class LuceneReader : IDisposable
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    private readonly RAMDirectory _directory = new();
    private readonly IndexSearcher _searcher;

    public LuceneReader(IEnumerable<Document> documents)
    {
        using (var writer = new IndexWriter(_directory, new IndexWriterConfig(Version, new KeywordAnalyzer())))
        {
            writer.AddDocuments(documents.Select(document =>
                document.Fields.SelectMany(field => field.Value, (field, value) => Indexed(field.Key, value))));
        }

        _searcher = new IndexSearcher(DirectoryReader.Open(_directory));
    }

    public int[] Search(string query, Operator defaultOperator = Operator.OR)
    {
        var parsed = new Parser { DefaultOperator = defaultOperator }.Parse(query);
        return [.. _searcher.Search(parsed, _searcher.IndexReader.MaxDoc).ScoreDocs.Select(hit => hit.Doc)];
    }

    public void Dispose()
    {
        _searcher.IndexReader.Dispose();
        _directory.Dispose();
    }

    private static IIndexableField Indexed(string name, Scalar value) => value.Kind == ScalarKind.Number
        ? new DoubleField(name, value.Number, Field.Store.NO)
        : new StringField(name, value.ToString(), Field.Store.NO);

    private sealed class Parser() : QueryParser(Version, "none", new KeywordAnalyzer())
    {
        protected override Query GetRangeQuery(string field, string part1, string part2, bool startInclusive, bool endInclusive) =>
            NumericRangeQuery.NewDoubleRange(field, Bound(part1), Bound(part2), startInclusive, endInclusive);

        private static double? Bound(string? text) => text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);
    }
}
