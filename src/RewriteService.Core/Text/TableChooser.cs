using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Words;

namespace RewriteService.Core.Text;

/// <summary>Narrows many tables to the few that are worth reading a text against, at a few look-ups for each word.</summary>
internal static class TableChooser
{
    private const int MostCandidates = 4;
    private const int MostTokensRead = 32;
    private const int LongestName = 4;

    /// <summary>The tables that the text names, or else any, preferring those that know most of its words. Largest first.</summary>
    public static IEnumerable<Lexicon> Shortlist(IReadOnlyList<Lazy<Lexicon>> largestFirst, string text)
    {
        var sentence = new Sentence(text);
        var clues = new (int Naming, int KnownWords)[largestFirst.Count];
        for (var i = 0; i < clues.Length; i++)
        {
            clues[i] = CluesFor(largestFirst[i].Value, sentence);
        }

        var naming = clues.Max(clue => clue.Naming);
        return Enumerable.Range(0, clues.Length)
            .Where(i => clues[i].Naming == naming)
            .OrderByDescending(i => clues[i].KnownWords)
            .Take(MostCandidates)
            .Order()
            .Select(i => largestFirst[i].Value);
    }

    private static (int Naming, int KnownWords) CluesFor(Lexicon lexicon, Sentence sentence)
    {
        var (naming, known, isAside) = (0, 0, false);
        var count = Math.Min(sentence.Count, MostTokensRead);
        for (var start = 0; start < count; start++)
        {
            isAside |= start > 0 && Grammar.Aside.Contains(sentence, start);
            var (key, isKnown) = (WordKey.Empty, false);
            for (var end = start + 1; end <= Math.Min(count, start + LongestName); end++)
            {
                key = sentence.Extend(key, end - 1);
                isKnown |= (end > start + 1 || sentence.IsLetters(start)) && end <= start + 2 && lexicon.Phrases.Contains(key);

                // The longer name wins, "tv stand" over "tv", unless it is only what the thing is for.
                naming = lexicon.IsNamedBy(key) ? Math.Max(naming, end - start + (isAside ? 0 : LongestName)) : naming;
            }

            known += isKnown ? 1 : 0;
        }

        return (naming, known);
    }
}
