using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.En;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.Standard;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Search.Similarities;
using Lucene.Net.Util;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>How words are matched: whatever their case, accents or English plural, and weighed by BM25.</summary>
internal static class Keywords
{
    public const LuceneVersion Version = LuceneVersion.LUCENE_48;

    /// <summary>Well within Lucene's limit on the clauses of a query.</summary>
    private const int MaxTerms = 256;

    public static Similarity Similarity { get; } = new BM25Similarity();

    public static Analyzer Analyzer { get; } = Analyzer.NewAnonymous((_, text) =>
    {
        var words = new StandardTokenizer(Version, text);
        return new TokenStreamComponents(words, new EnglishMinimalStemFilter(new ASCIIFoldingFilter(new LowerCaseFilter(Version, words))));
    });

    public static IReadOnlyCollection<string> TermsOf(IReadOnlyList<string> keywords)
    {
        if (keywords.Count == 0)
        {
            return [];
        }

        HashSet<string> terms = [];
        using var stream = Analyzer.GetTokenStream(ItemDocument.TextField, string.Join(' ', keywords));
        var term = stream.AddAttribute<ICharTermAttribute>();
        stream.Reset();
        while (terms.Count < MaxTerms && stream.IncrementToken())
        {
            terms.Add(term.ToString());
        }

        stream.End();
        return terms;
    }
}
