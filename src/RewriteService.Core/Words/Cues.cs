using System.Buffers;

namespace RewriteService.Core.Words;

/// <summary>What a word does to those around it.</summary>
internal enum Cue : byte
{
    None,

    /// <summary>"without": the next word is denied.</summary>
    DeniesNext,

    /// <summary>"free": the word before is denied.</summary>
    DeniesPrevious,

    /// <summary>"for": the rest of the clause says what the thing goes with, and not what it is.</summary>
    OpensAside,
}

/// <summary>The few words of each language that deny a thing or set it aside, in a title and in a query alike.</summary>
internal static class Cues
{
    private static readonly SearchValues<char> ClauseMarks = SearchValues.Create(",;.|()[]!?\n–—");

    private static readonly Dictionary<(string Language, string Word), Cue> Known = new(
    [
        .. Of("english", "no not non without except excluding zero", "free", "for with fits compatible including"),
        .. Of("danish", "uden ikke", "fri", "til med"),
        .. Of("dutch", "zonder geen niet", "vrij", "voor met"),
        .. Of("finnish", "ilman", "", ""),
        .. Of("french", "sans non", "", "pour avec compatible"),
        .. Of("german", "ohne kein keine nicht", "frei", "fur mit kompatibel"),
        .. Of("italian", "senza non", "", "per con compatibile"),
        .. Of("norwegian", "uten ikke", "fri", "til med"),
        .. Of("portuguese", "sem nao", "", "para com"),
        .. Of("romanian", "fara", "", "pentru cu"),
        .. Of("russian", "без не", "", "для с"),
        .. Of("spanish", "sin no", "", "para con compatible"),
        .. Of("swedish", "utan inte", "fri", "for med"),
    ]);

    public static Cue Of(ReadOnlySpan<char> word, Analyzer analyzer) =>
        Known.GetValueOrDefault((analyzer.Name, Folding.Fold(word)));

    /// <summary>Whether punctuation between two words ends a clause, and with it whatever a cue began.</summary>
    public static bool EndsClause(ReadOnlySpan<char> gap) =>
        gap.ContainsAny(ClauseMarks) || gap.Contains(" - ", StringComparison.Ordinal);

    private static IEnumerable<KeyValuePair<(string, string), Cue>> Of(
        string language, string before, string after, string asides) =>
        from list in new[] { (before, Cue.DeniesNext), (after, Cue.DeniesPrevious), (asides, Cue.OpensAside) }
        from word in list.Item1.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select KeyValuePair.Create((language, word), list.Item2);
}
