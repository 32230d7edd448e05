using System.Globalization;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.QueryParsers.Classic;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;
using RewriteService.Core.Values;
using RewriteService.Engines.Tests.Support;
using Document = RewriteService.Engines.Tests.Support.Document;

namespace RewriteService.Engines.Tests.Dialects.Readers;

/// <summary>
/// A real Lucene.NET index of a shop, laid out as the shop would, and queried through the classic parser.
/// </summary>
internal sealed class LuceneReader : IDisposable
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    private readonly RAMDirectory _directory = new();
    private readonly IndexSearcher _searcher;
    private readonly string[] _textFields;
    private readonly PerFieldAnalyzerWrapper _analyzer;

    /// <param name="textFields">Those that are split into words.</param>
    public LuceneReader(IEnumerable<Document> documents, params string[] textFields)
    {
        _textFields = textFields;
        _analyzer = new PerFieldAnalyzerWrapper(
            new KeywordAnalyzer(), textFields.ToDictionary(field => field, _ => ShopAnalyzer.Instance));
        using (var writer = new IndexWriter(_directory, new IndexWriterConfig(Version, _analyzer)))
        {
            writer.AddDocuments(documents.Select(document =>
                document.Fields.SelectMany(field => field.Value, (field, value) => Indexed(field.Key, value))));
        }

        _searcher = new IndexSearcher(DirectoryReader.Open(_directory));
    }

    /// <summary>Solr takes field:* for a test that the field is there.</summary>
    public bool AllowsLoneStar { get; init; }

    public int[] Search(string query, Operator defaultOperator = Operator.OR)
    {
        var parser = new Parser(_analyzer) { DefaultOperator = defaultOperator, AllowLeadingWildcard = AllowsLoneStar };
        var parsed = parser.Parse(query);
        return [.. _searcher.Search(parsed, _searcher.IndexReader.MaxDoc).ScoreDocs.Select(hit => hit.Doc)];
    }

    public void Dispose()
    {
        _searcher.IndexReader.Dispose();
        _directory.Dispose();
        _analyzer.Dispose();
    }

    private IIndexableField Indexed(string name, Scalar value) => value.Kind switch
    {
        ScalarKind.Number => new DoubleField(name, value.Number, Field.Store.NO),
        _ when _textFields.Contains(name) => new TextField(name, value.ToString(), Field.Store.NO),
        _ => new StringField(name, value.ToString(), Field.Store.NO),
    };

    private sealed class Parser(PerFieldAnalyzerWrapper analyzer) : QueryParser(Version, "none", analyzer)
    {
        protected override Query GetRangeQuery(
            string field, string part1, string part2, bool startInclusive, bool endInclusive) =>
            NumericRangeQuery.NewDoubleRange(field, Bound(part1), Bound(part2), startInclusive, endInclusive);

        private static double? Bound(string? text) => text switch
        {
            null => null,
            [.., 'Z'] => Document.Milliseconds(text),
            _ => double.Parse(text, CultureInfo.InvariantCulture),
        };
    }
}
