using Lucene.Net.Analysis.Util;
using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;
using Analysis = Lucene.Net.Analysis;

namespace RewriteService.Languages;

/// <summary>A language's Snowball stemmer and stop words, which are those of the engines built on Lucene.</summary>
internal sealed class Language
{
    private readonly ThreadLocal<SnowballProgram>? _stemmer;
    private readonly Func<CharArraySet> _stopWords;

    private Language(string name, string code, Func<SnowballProgram>? stemmer, Func<CharArraySet> stopWords)
    {
        Name = name;
        Code = code;
        _stemmer = stemmer is null ? null : new ThreadLocal<SnowballProgram>(stemmer);
        _stopWords = stopWords;
    }

    /// <summary>English comes first. "none" is for every other language: it has no stems and no stop words.</summary>
    public static IReadOnlyList<Language> All { get; } =
    [
        new("english", "en", () => new EnglishStemmer(), () => Analysis.En.EnglishAnalyzer.DefaultStopSet),
        new("armenian", "hy", () => new ArmenianStemmer(), () => Analysis.Hy.ArmenianAnalyzer.DefaultStopSet),
        new("basque", "eu", () => new BasqueStemmer(), () => Analysis.Eu.BasqueAnalyzer.DefaultStopSet),
        new("catalan", "ca", () => new CatalanStemmer(), () => Analysis.Ca.CatalanAnalyzer.DefaultStopSet),
        new("danish", "da", () => new DanishStemmer(), () => Analysis.Da.DanishAnalyzer.DefaultStopSet),
        new("dutch", "nl", () => new DutchStemmer(), () => Analysis.Nl.DutchAnalyzer.DefaultStopSet),
        new("finnish", "fi", () => new FinnishStemmer(), () => Analysis.Fi.FinnishAnalyzer.DefaultStopSet),
        new("french", "fr", () => new FrenchStemmer(), () => Analysis.Fr.FrenchAnalyzer.DefaultStopSet),
        new("german", "de", () => new German2Stemmer(), () => Analysis.De.GermanAnalyzer.DefaultStopSet),
        new("hungarian", "hu", () => new HungarianStemmer(), () => Analysis.Hu.HungarianAnalyzer.DefaultStopSet),
        new("irish", "ga", () => new IrishStemmer(), () => Analysis.Ga.IrishAnalyzer.DefaultStopSet),
        new("italian", "it", () => new ItalianStemmer(), () => Analysis.It.ItalianAnalyzer.DefaultStopSet),
        new("norwegian", "no", () => new NorwegianStemmer(), () => Analysis.No.NorwegianAnalyzer.DefaultStopSet),
        new("portuguese", "pt", () => new PortugueseStemmer(), () => Analysis.Pt.PortugueseAnalyzer.DefaultStopSet),
        new("romanian", "ro", () => new RomanianStemmer(), () => Analysis.Ro.RomanianAnalyzer.DefaultStopSet),
        new("russian", "ru", () => new RussianStemmer(), () => Analysis.Ru.RussianAnalyzer.DefaultStopSet),
        new("spanish", "es", () => new SpanishStemmer(), () => Analysis.Es.SpanishAnalyzer.DefaultStopSet),
        new("swedish", "sv", () => new SwedishStemmer(), () => Analysis.Sv.SwedishAnalyzer.DefaultStopSet),
        new("turkish", "tr", () => new TurkishStemmer(), () => Analysis.Tr.TurkishAnalyzer.DefaultStopSet),
        new("none", "none", null, () => CharArraySet.Empty),
    ];

    /// <summary>In English and in lower case, as PostgreSQL and Elasticsearch name it.</summary>
    public string Name { get; }

    /// <summary>Its two letters in ISO 639-1.</summary>
    public string Code { get; }

    public IEnumerable<string> StopWords => _stopWords();

    /// <param name="word">In lower case.</param>
    public string Stem(string word)
    {
        if (_stemmer?.Value is not { } stemmer)
        {
            return word;
        }

        stemmer.SetCurrent(word);
        stemmer.Stem();
        return stemmer.Current;
    }
}
