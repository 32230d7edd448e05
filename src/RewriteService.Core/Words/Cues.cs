using System.Buffers;

namespace RewriteService.Core.Words;

/// <summary>What a word does to those around it.</summary>
internal enum Cue : byte
{
    None,

    /// <summary>"non": the next word is denied.</summary>
    DeniesNext,

    /// <summary>"without": the next few words are denied.</summary>
    DeniesClause,

    /// <summary>"free": the word before is denied.</summary>
    DeniesPrevious,

    /// <summary>"for": the rest of the clause says what the thing goes with, and not what it is.</summary>
    OpensAside,
}

/// <summary>What the cues so far make of the next word of a clause.</summary>
internal readonly record struct Scope(int WordsDenied, bool IsAside)
{
    private const int LongestDenial = 3;

    public bool IsDenied => WordsDenied > 0;

    public Scope AfterWord() => this with { WordsDenied = Math.Max(0, WordsDenied - 1) };

    public Scope After(Cue cue) => cue switch
    {
        Cue.DeniesNext => this with { WordsDenied = 1 },
        Cue.DeniesClause => new Scope(LongestDenial, IsAside: true),
        Cue.OpensAside => new Scope(0, IsAside: true),
        _ => this,
    };
}

/// <summary>
/// The few words of each language that deny a thing or set it aside, in a title and in a query alike.
/// </summary>
internal static class Cues
{
    private const int LongestCue = 9;

    private static readonly SearchValues<char> ClauseMarks = SearchValues.Create(",;.|()[]!?\n–—");

    private static readonly Dictionary<(string Language, string Word), Cue> Known = new(
    [
        .. Of("english", "no not non", "without except excluding", "free", "for with"),
        .. Of("danish", "ikke", "uden", "fri", "til med"),
        .. Of("dutch", "geen niet", "zonder", "vrij", "voor met"),
        .. Of("finnish", "", "ilman", "", ""),
        .. Of("french", "non", "sans", "", "pour avec"),
        .. Of("german", "kein keine nicht", "ohne", "frei", "fur mit"),
        .. Of("italian", "non", "senza", "", "per con"),
        .. Of("norwegian", "ikke", "uten", "fri", "til med"),
        .. Of("portuguese", "nao", "sem", "", "para com"),
        .. Of("romanian", "", "fara", "", "pentru cu"),
        .. Of("russian", "не", "без", "", "для с"),
        .. Of("spanish", "no", "sin", "", "para con"),
        .. Of("swedish", "inte", "utan", "fri", "for med"),
    ]);

    public static Cue Of(ReadOnlySpan<char> word, Analyzer analyzer) =>
        word.Length <= LongestCue ? Known.GetValueOrDefault((analyzer.Name, Folding.Fold(word))) : Cue.None;

    /// <summary>Whether punctuation between two words ends a clause, and with it whatever a cue began.</summary>
    public static bool EndsClause(ReadOnlySpan<char> gap) =>
        gap is not " " && (gap.ContainsAny(ClauseMarks) || gap.Contains(" - ", StringComparison.Ordinal));

    /// <summary>Whether a phrase of several words has one that denies, as "peanut-free" has.</summary>
    public static bool DeniesSomething(ReadOnlySpan<char> phrase, Analyzer analyzer)
    {
        var words = 0;
        var denies = false;
        for (var reader = new WordReader(phrase); reader.MoveNext(); words++)
        {
            var cue = Of(reader.Word, analyzer);
            denies |= cue is Cue.DeniesNext or Cue.DeniesClause || (cue == Cue.DeniesPrevious && words > 0);
        }

        return denies && words > 1;
    }

    /// <summary>Whether the language names a thing before it describes it.</summary>
    public static bool PutsThingFirst(Analyzer analyzer) =>
        analyzer.Name is "catalan" or "french" or "irish" or "italian" or "portuguese" or "romanian" or "spanish";

    private static IEnumerable<KeyValuePair<(string, string), Cue>> Of(string language, params string[] wordsByCue) =>
        from list in wordsByCue.Index()
        from word in list.Item.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select KeyValuePair.Create((language, word), Cue.DeniesNext + (byte)list.Index);
}
