using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Respells an unknown word as the known one that is a single edit away. It looks up every such edit, so its time does
/// not grow with the table. The shorter the word, the more real words lie one edit from it, and the fewer edits are
/// believed.
/// </summary>
internal sealed class TypoMender(Lexicon lexicon, Sentence sentence)
{
    private const int Shortest = 5;
    private const int LongEnoughForAnyEdit = 7;
    private const int Longest = 24;
    private const int MostWordsTried = 8;
    private const double CommonShare = 0.01;
    private const string Vowels = "aeiouy";

    private bool _mendsToSpellings;
    private (WordKey Key, double Share)? _best;

    /// <summary>A text with its typos replaced by words of the table's titles and values.</summary>
    public static string Mended(Lexicon lexicon, string text)
    {
        var sentence = new Sentence(text);
        var mender = new TypoMender(lexicon, sentence) { _mendsToSpellings = true };
        foreach (var (index, key) in mender.Typos().Reverse())
        {
            text = string.Concat(
                text.AsSpan(0, sentence[index].Start), mender.SpellingOf(key), text.AsSpan(sentence[index].End));
        }

        return text;
    }

    /// <summary>Respells the sentence's typos as the table's values and names.</summary>
    public void MendToPhrases()
    {
        foreach (var (index, key) in Typos())
        {
            sentence.Respell(index, key);
        }
    }

    private IEnumerable<(int Index, WordKey Meant)> Typos()
    {
        foreach (var index in Enumerable.Range(0, sentence.Count).Where(IsSuspect).Take(MostWordsTried))
        {
            _best = null;
            TryEdits(sentence.Span(index));
            if (_best is var (key, _))
            {
                yield return (index, key);
            }
        }
    }

    private string? SpellingOf(WordKey key) =>
        lexicon.Spellings.TryGetValue(key.Hash, out var rank) ? lexicon.Table.Words!.Spellings[rank] : null;

    private int ItemsWith(ReadOnlySpan<char> word) =>
        lexicon.Table.Words is { } words && words.Analyzer.Stem(word) is { } stem ? words.PostingsOf(stem).Count : 0;

    private static bool SoundAlike(char one, char other) =>
        (one < other ? (one, other) : (other, one)) is ('s', 'z') or ('c', 'k') or ('i', 'y');

    private bool IsSuspect(int index)
    {
        if (sentence[index] is not { IsNumber: false, IsJoined: false, Length: >= Shortest and <= Longest }
            || lexicon.Spellings.ContainsKey(sentence[index].Key.Hash)
            || OrdinaryWords.Contains(sentence, index)
            || Grammar.CompanySuffixes.Contains(sentence, index)
            || Unit.Find(sentence.Span(index)) is not null
            || ItemsWith(sentence.Span(index)) > 0
            || Array.Exists(Grammar.OfNumbers, words => words.Skip(sentence, index) > index)
            || (index > 0 && lexicon.Phrases.Contains(sentence.KeyOf(index - 1, index + 1)))
            || (index + 1 < sentence.Count && lexicon.Phrases.Contains(sentence.KeyOf(index, index + 2))))
        {
            return false;
        }

        List<Sense> senses = [];
        lexicon.Find(sentence, WordKey.Empty, index, senses);
        return senses.Count == 0;
    }

    private void TryEdits(ReadOnlySpan<char> typed)
    {
        Span<char> word = stackalloc char[typed.Length];
        Span<WordKey> from = stackalloc WordKey[typed.Length + 1];
        from[^1] = WordKey.Empty;
        for (var i = typed.Length - 1; i >= 0; i--)
        {
            word[i] = WordKey.Fold(typed[i]);
            from[i] = WordKey.Of(word.Slice(i, 1)).Then(from[i + 1]);
        }

        var isLong = word.Length >= LongEnoughForAnyEdit;
        for (var i = isLong ? 0 : 1; i <= word.Length; i++)
        {
            var before = WordKey.Of(word[..i]);
            foreach (var letter in lexicon.Alphabet)
            {
                Consider(
                    before.Then(letter).Then(from[i]), mayBeRare: word.Length + 1 >= LongEnoughForAnyEdit && i > 0);
                if (i < word.Length
                    && (word.Length > Shortest || (Vowels.Contains(letter) && Vowels.Contains(word[i]))))
                {
                    Consider(before.Then(letter).Then(from[i + 1]), mayBeRare: isLong || SoundAlike(letter, word[i]));
                }
            }

            var isDoubled = i > 0 && i < word.Length && word[i] == word[i - 1];
            if (i < word.Length && (word.Length > Shortest || isDoubled))
            {
                Consider(before.Then(from[i + 1]), mayBeRare: isLong || isDoubled);
            }

            if (i + 1 < word.Length)
            {
                Consider(before.Then(word[i + 1]).Then(word[i]).Then(from[i + 2]), mayBeRare: true);
            }
        }
    }

    private void Consider(WordKey key, bool mayBeRare)
    {
        if (_mendsToSpellings)
        {
            if (SpellingOf(key) is { } spelling && ItemsWith(spelling) is > 0 and var items)
            {
                Consider(key, (double)items / lexicon.Table.Items, mayBeRare);
            }

            return;
        }

        foreach (var sense in lexicon.Phrases.Find(key))
        {
            var share = sense.Kind is SenseKind.Value or SenseKind.Part ? lexicon.ShareOf(sense) : CommonShare;
            Consider(key, share, mayBeRare && sense.Leads);
        }
    }

    private void Consider(WordKey key, double share, bool mayBeRare)
    {
        if ((share >= CommonShare || mayBeRare) && share > (_best?.Share ?? -1))
        {
            _best = (key, share);
        }
    }
}
