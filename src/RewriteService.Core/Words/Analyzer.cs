using System.Collections.Frozen;
using RewriteService.Core.Values;
using RewriteService.Languages;

namespace RewriteService.Core.Words;

/// <summary>
/// Turns a word into its stem, in one language. Snapshots hold the stems, so what this class and
/// <see cref="WordReader"/> make of a text is part of their format.
/// </summary>
internal sealed class Analyzer
{
    private static readonly Analyzer[] All = [.. Language.All.Select(language => new Analyzer(language))];

    private readonly Language _language;

    private Analyzer(Language language) => _language = language;

    public static Analyzer English => All[0];

    public static IReadOnlyList<string> Languages { get; } = [.. All.Select(analyzer => analyzer.Name)];

    /// <summary>The language, as PostgreSQL and Elasticsearch name it.</summary>
    public string Name => _language.Name;

    public bool IsEnglish => this == English;

    private FrozenSet<string> StopWords =>
        field ??= _language.StopWords.Select(word => Folding.Fold(word)).ToFrozenSet();

    /// <summary>By its name or its code, such as "de" or "pt-BR"; English for null. Null if it is not known.</summary>
    public static Analyzer? For(string? language) => language is null
        ? English
        : Array.Find(All, one =>
            Names.Same(one.Name, language) || Names.Same(one._language.Code, language.Split('-', '_')[0]));

    /// <summary>Null for a stop word.</summary>
    public string? Stem(ReadOnlySpan<char> word)
    {
        var folded = Folding.Fold(word);
        if (folded.Length == 0 || StopWords.Contains(folded))
        {
            return null;
        }

        if (char.IsAsciiDigit(folded[0]))
        {
            return folded;
        }

        return _language.Stem(folded) is { Length: > 0 } stem ? stem : folded;
    }
}
