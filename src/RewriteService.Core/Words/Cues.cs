using System.Buffers;
using System.Text.RegularExpressions;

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

    /// <summary>"any", "contain": a denial passes over it, to the word after.</summary>
    PassesDenial,

    /// <summary>"and": a denied value may have another after it.</summary>
    Lists,

    /// <summary>The "w" of "w/o", which says nothing alone.</summary>
    MayOpenPhrase,
}

/// <summary>What the cues so far make of the next word of a clause.</summary>
internal readonly record struct Scope(int WordsDenied, bool IsAside)
{
    private const int LongestDenial = 3;

    public bool IsDenied => WordsDenied > 0;

    public Scope AfterWord(Cue cue) =>
        cue == Cue.PassesDenial ? this : this with { WordsDenied = Math.Max(0, WordsDenied - 1) };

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
internal static partial class Cues
{
    private const int LongestCue = 10;
    private const string EnglishPassing = "any added contain contains containing have include includes traces";

    private static readonly SearchValues<char> ClauseMarks = SearchValues.Create(",;.|()[]!?\n–—");

    private static readonly Dictionary<(string Language, string Word), Cue> Known = new(
    [
        .. Of("english", "no not non", "without except excluding", "free", "for with", EnglishPassing,
            "and or nor", "w allergic dont doesnt"),
        .. Of("danish", "ikke", "uden", "fri", "til med", "", "og eller"),
        .. Of("dutch", "geen niet", "zonder", "vrij", "voor met", "", "en of"),
        .. Of("finnish", "", "ilman", "", "", "", "ja tai"),
        .. Of("french", "non", "sans", "", "pour avec", "", "et ou ni"),
        .. Of("german", "kein keine nicht", "ohne", "frei", "fur mit", "", "und oder"),
        .. Of("italian", "non", "senza", "", "per con", "", "e o ne"),
        .. Of("norwegian", "ikke", "uten", "fri", "til med", "", "og eller"),
        .. Of("portuguese", "nao", "sem", "", "para com", "", "e ou nem"),
        .. Of("romanian", "", "fara", "", "pentru cu", "", "si sau"),
        .. Of("russian", "не", "без", "", "для с", "", "и или"),
        .. Of("spanish", "no", "sin", "", "para con", "", "y o ni"),
        .. Of("swedish", "inte", "utan", "fri", "for med", "", "och eller"),
    ]);

    public static Cue Of(ReadOnlySpan<char> word, Analyzer analyzer) =>
        word.Length <= LongestCue ? Known.GetValueOrDefault((analyzer.Name, Folding.Fold(word))) : Cue.None;

    /// <summary>What the reader's word does where it stands. A reader that is at a phrase takes in all of it.</summary>
    /// <param name="own">What the word does by itself.</param>
    public static Cue InPlace(ref WordReader reader, Cue own)
    {
        if (PhraseAt(own, reader.Gap, reader.Rest) is > 0 and var length)
        {
            reader.Stretch(length);
            return Cue.DeniesClause;
        }

        return own == Cue.MayOpenPhrase ? Cue.None : own;
    }

    /// <summary>The length of the phrase such as "free from" that begins at a word; or 0.</summary>
    /// <param name="gap">What stands before the word.</param>
    /// <param name="rest">The word and all that follows it.</param>
    public static int PhraseAt(Cue own, ReadOnlySpan<char> gap, ReadOnlySpan<char> rest)
    {
        if (own is not (Cue.DeniesPrevious or Cue.MayOpenPhrase) || gap is "-")
        {
            return 0;
        }

        var matches = Phrase().EnumerateMatches(rest);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    /// <summary>The search operator of "oats -peanuts". In a title, such a dash is only a dash.</summary>
    public static bool IsMinus(ReadOnlySpan<char> gap, ReadOnlySpan<char> word) =>
        gap.EndsWith(" -") && char.IsLetter(word[0]);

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
            var cue = InPlace(ref reader, Of(reader.Word, analyzer));
            denies |= cue is Cue.DeniesNext or Cue.DeniesClause || (cue == Cue.DeniesPrevious && words > 0);
        }

        return denies && words > 1;
    }

    /// <summary>Whether the language names a thing before it describes it.</summary>
    public static bool PutsThingFirst(Analyzer analyzer) =>
        analyzer.Name is "catalan" or "french" or "irish" or "italian" or "portuguese" or "romanian" or "spanish";

    /// <summary>Two words that deny the next as "without" does.</summary>
    [GeneratedRegex(
        @"^(free (from|of(?! charge))|frei von|w/o|allergic to|do(es)?n['’]?t (contain|have))(?= \p{L})",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Phrase();

    private static IEnumerable<KeyValuePair<(string, string), Cue>> Of(string language, params string[] wordsByCue) =>
        from list in wordsByCue.Index()
        from word in list.Item.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select KeyValuePair.Create((language, word), Cue.DeniesNext + (byte)list.Index);
}
