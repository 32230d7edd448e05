using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Respells an unknown word as the known one that is a single edit away. It looks up every such edit, so its time does not grow
/// with the table. The shorter the word, the more real words lie one edit from it, and the fewer edits are believed.
/// </summary>
internal sealed class TypoMender(Lexicon lexicon, Sentence sentence)
{
    private const int Shortest = 5;
    private const int LongEnoughForAnyEdit = 7;
    private const int Longest = 24;
    private const int MostWordsTried = 8;
    private const double CommonShare = 0.01;
    private const string Vowels = "aeiouy";

    private (WordKey Key, double Share)? _best;

    public void Mend()
    {
        var tried = 0;
        for (var index = 0; index < sentence.Count && tried < MostWordsTried; index++)
        {
            if (IsSuspect(index))
            {
                tried++;
                _best = null;
                TryEdits(sentence.Span(index));
                sentence.Respell(index, _best?.Key ?? sentence[index].Key);
            }
        }
    }

    private static bool SoundAlike(char one, char other) =>
        (one < other ? (one, other) : (other, one)) is ('s', 'z') or ('c', 'k') or ('i', 'y');

    private bool IsSuspect(int index)
    {
        if (sentence[index] is not { IsNumber: false, IsJoined: false, Length: >= Shortest and <= Longest }
            || OrdinaryWords.Contains(sentence, index)
            || Grammar.CompanySuffixes.Contains(sentence, index)
            || Unit.Find(sentence.Span(index)) is not null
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
                Consider(before.Then(letter).Then(from[i]), mayBeRare: word.Length + 1 >= LongEnoughForAnyEdit && i > 0);
                if (i < word.Length && (word.Length > Shortest || (Vowels.Contains(letter) && Vowels.Contains(word[i]))))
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
        foreach (var sense in lexicon.Phrases.Find(key))
        {
            var share = sense.Kind is SenseKind.Value or SenseKind.Part ? lexicon.ShareOf(sense) : CommonShare;
            if ((share >= CommonShare || (mayBeRare && sense.Leads)) && share > (_best?.Share ?? -1))
            {
                _best = (key, share);
            }
        }
    }
}
