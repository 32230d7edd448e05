using System.Text.RegularExpressions;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Analysis.En;
using Lucene.Net.Analysis.Miscellaneous;
using Lucene.Net.Analysis.Pattern;
using Lucene.Net.Analysis.Snowball;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Util;

namespace RewriteService.Engines.Tests.Support;

/// <summary>The analyzer that the manual tells a shop to use, out of Lucene's own parts.</summary>
internal static class ShopAnalyzer
{
    private const LuceneVersion Version = LuceneVersion.LUCENE_48;

    public static Analyzer Instance { get; } = Analyzer.NewAnonymous((_, text) =>
    {
        var words = new PatternTokenizer(text, new Regex(@"\p{L}+(['’]\p{L}+)*|\d+([.,]\d+)*"), 0);
        TokenStream tokens = new ASCIIFoldingFilter(new LowerCaseFilter(Version, words));
        tokens = new PatternReplaceFilter(tokens, new Regex(@"'s$|'|,(?=\d{3})"), "", all: true);
        tokens = new StopFilter(Version, tokens, EnglishAnalyzer.DefaultStopSet);
        return new TokenStreamComponents(words, new SnowballFilter(tokens, "English"));
    });

    public static List<string> Tokens(string text)
    {
        List<string> tokens = [];
        using var stream = Instance.GetTokenStream("", text);
        var term = stream.AddAttribute<ICharTermAttribute>();
        stream.Reset();
        while (stream.IncrementToken())
        {
            tokens.Add(term.ToString());
        }

        stream.End();
        return tokens;
    }

    public static bool HasAll(Document document, string field, string text) =>
        !Tokens(text).Except(Tokens(string.Join(' ', document.Fields[field]))).Any();
}
