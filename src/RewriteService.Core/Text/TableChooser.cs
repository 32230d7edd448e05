using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text;

/// <summary>
/// Narrows many tables to the few that are worth reading a text against, at a look-up or two for each word.
/// </summary>
internal sealed class TableChooser
{
    private const int MostCandidates = 4;
    private const int MostTokensRead = 32;
    private const int LongestName = 4;

    private readonly List<(WordKey Key, int Strength)> _possibleNames = [];
    private readonly List<WordKey> _words = [];

    public TableChooser(string text)
    {
        var sentence = new Sentence(text);
        var (count, isAside) = (Math.Min(sentence.Count, MostTokensRead), false);
        for (var start = 0; start < count; start++)
        {
            isAside |= start > 0 && Grammar.Aside.Contains(sentence, start);
            for (var end = start + 1; end <= Math.Min(count, start + LongestName); end++)
            {
                // The longer name wins, "tv stand" over "tv", unless it is only what the thing is for.
                var key = sentence.KeyOf(start, end);
                _possibleNames.Add((key, end - start + (isAside ? 0 : LongestName)));
                if (end == start + 2 || (end == start + 1 && sentence.IsLetters(start)))
                {
                    _words.Add(key);
                }
            }
        }
    }

    /// <summary>
    /// The tables that the text names, or else any, preferring those that know most of its words. Largest first.
    /// </summary>
    public IEnumerable<Lexicon> Shortlist(Lexicon[] largestFirst)
    {
        var naming = Array.ConvertAll(largestFirst, Naming);
        var strongest = naming.Max();
        var named = largestFirst.Where((_, index) => naming[index] == strongest).ToArray();
        if (named.Length <= MostCandidates)
        {
            return named;
        }

        var known = Array.ConvertAll(named, KnownWords);
        var best = Enumerable.Range(0, named.Length).OrderByDescending(index => known[index]).Take(MostCandidates);
        return best.Order().Select(index => named[index]);
    }

    private int Naming(Lexicon lexicon)
    {
        var strongest = 0;
        foreach (var (key, strength) in _possibleNames)
        {
            strongest = strength > strongest && lexicon.IsNamedBy(key) ? strength : strongest;
        }

        return strongest;
    }

    private int KnownWords(Lexicon lexicon) =>
        _words.Count(word => lexicon.Phrases.Contains(word) || lexicon.Spellings.ContainsKey(word.Hash));
}
