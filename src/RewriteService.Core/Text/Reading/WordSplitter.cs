using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Puts back the space that a shopper left out after a unit ("55inchtv", "16gbram") or before the table's name
/// ("lgtv"). Model numbers look much the same, so the pieces must be telling.
/// </summary>
internal sealed class WordSplitter(Lexicon lexicon, Sentence sentence)
{
    private const int ShortestPiece = 2;
    private const int LongestWord = 24;

    /// <summary>A unit with this many letters is no accident of a model number, whatever follows it.</summary>
    private const int SpelledOut = 4;

    public void Split()
    {
        for (var index = 0; index < sentence.Count; index++)
        {
            if (sentence[index] is not { IsNumber: false, Length: >= ShortestPiece and <= LongestWord })
            {
                continue;
            }

            var word = sentence.Span(index);
            var followsNumber = sentence.IsNumber(index - 1) && !sentence.IsBoundary(index);
            if (followsNumber && lexicon.IsNamedBy(sentence[index].Key) && !IsInModelName(index))
            {
                sentence.Detach(index);
            }
            else if (followsNumber && Unit.Find(word) is not null)
            {
                if (word.Length >= SpelledOut && !sentence.IsBoundary(index + 1))
                {
                    sentence.Detach(index + 1);
                }
            }
            else if (!lexicon.Phrases.Contains(sentence[index].Key) && !IsInModelName(index)
                && !OrdinaryWords.Contains(sentence, index))
            {
                SplitWord(index, followsNumber);
            }
        }
    }

    /// <summary>Whether the letters run on into a number, or make a known phrase with the token before them.</summary>
    private bool IsInModelName(int index) =>
        !sentence.IsBoundary(index + 1)
            || (index > 0 && lexicon.Phrases.Contains(sentence.KeyOf(index - 1, index + 1)));

    private void SplitWord(int index, bool followsNumber)
    {
        var word = sentence.Span(index);
        for (var length = word.Length - ShortestPiece; length >= ShortestPiece; length--)
        {
            var (first, rest) = (WordKey.Of(word[..length]), WordKey.Of(word[length..]));
            if (followsNumber
                ? Unit.Find(word[..length]) is not null && (length >= SpelledOut || IsWhole(rest))
                : lexicon.IsNamedBy(rest) && IsWhole(first) && !OrdinaryWords.Contains(first))
            {
                sentence.Split(index, length);
                return;
            }
        }
    }

    /// <summary>Whether a word is a value or a name by itself, and not only a part of some value.</summary>
    private bool IsWhole(WordKey word)
    {
        foreach (var sense in lexicon.Phrases.Find(word))
        {
            if (sense.Kind != SenseKind.Part)
            {
                return true;
            }
        }

        return false;
    }
}
