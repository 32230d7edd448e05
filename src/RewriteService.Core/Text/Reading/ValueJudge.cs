using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Says whether words that match a value were meant as that value. A catalog has thousands of words in its values, and
/// a wrong condition does more harm than a keyword, so the rarer the value, the more telling the words must be.
/// </summary>
internal sealed class ValueJudge(Lexicon lexicon, Sentence sentence)
{
    /// <summary>An everyday word finds the values that contain it only if this share of the items carry them.</summary>
    private const double CommonShare = 0.02;

    private const double RareShare = 0.005;

    /// <param name="senses">All the senses of the words.</param>
    /// <param name="isLabelled">Whether the attribute's name stands beside them, which settles any doubt.</param>
    public bool IsMeant(Sense sense, Sense[] senses, int start, int end, bool isLabelled) => sense.Kind switch
    {
        _ when sense.Values > PhraseIndex.MostValues => false,
        SenseKind.Flag => true,
        SenseKind.Value => isLabelled || (end > start + 1 ? !IsAccidental(sense, start, end) : StandsAlone(start)),
        SenseKind.Part => sentence.IsBoundary(end)
            && (isLabelled || (IsTelling(sense, start, end)
                && !Array.Exists(senses, other => other.Kind == SenseKind.AttributeName))),
        _ => false,
    };

    /// <summary>
    /// The grade "IF" counts in capitals, and the size "S" with space around it. "I" and "A" need a label or a plus.
    /// </summary>
    private bool StandsAlone(int index)
    {
        var word = sentence.Span(index);
        var isEmphasised = word.Length > 1 && !word.ContainsAnyInRange('a', 'z')
            && sentence.Text.AsSpan().ContainsAnyInRange('a', 'z');
        return Grammar.Filler.Contains(sentence, index)
            ? isEmphasised || sentence.GapBefore(index + 1).StartsWith('+')
            : word.Length > 1
                || (sentence.GapBefore(index) is not ("-" or ".") && sentence.GapBefore(index + 1) is not "-");
    }

    private bool IsTelling(Sense part, int start, int end)
    {
        if (IsFiller(start) || IsFiller(end - 1))
        {
            return false;
        }

        if (end > start + 1)
        {
            return !IsAccidental(part, start, end);
        }

        var (length, isOrdinary) = (sentence[start].Length, OrdinaryWords.Contains(sentence, start));
        var isCommon = lexicon.ShareOf(part) >= CommonShare
            && (part.Leads || !lexicon.IsMaker[part.Attribute] || !isOrdinary);
        return !Grammar.CompanySuffixes.Contains(sentence, start)
            && (sentence.IsNumber(start) ? length >= 3
                : isCommon ? length >= 2
                : length >= (part.Leads ? 3 : 4) && !isOrdinary);
    }

    /// <summary>The "i" of "i7" is no pronoun.</summary>
    private bool IsFiller(int index) =>
        sentence.IsBoundary(index) && sentence.IsBoundary(index + 1) && Grammar.Filler.Contains(sentence, index);

    /// <summary>
    /// Whether several words match a rare value by chance: "led tv" asks for a type, not for the family "Smart LED TV".
    /// </summary>
    private bool IsAccidental(Sense sense, int start, int end)
    {
        if (lexicon.ShareOf(sense) >= RareShare)
        {
            return false;
        }

        var (hasOwnWord, hasBorrowedWord) = (false, false);
        for (int from = start, to = start + 1; to <= end; to++)
        {
            if (to == end || sentence.IsBoundary(to))
            {
                var isBorrowed = to - from < end - start
                    && IsCommonElsewhere(sentence.KeyOf(from, to), sense.Attribute);
                var isBland = to == from + 1 && sentence.IsLetters(from)
                    && (sentence[from].Length < 3 || OrdinaryWords.Contains(sentence, from));
                (hasOwnWord, hasBorrowedWord, from) =
                    (hasOwnWord || !(isBorrowed || isBland), hasBorrowedWord || isBorrowed, to);
            }
        }

        return sense.Kind == SenseKind.Part ? hasBorrowedWord || !hasOwnWord : hasBorrowedWord && !hasOwnWord;
    }

    private bool IsCommonElsewhere(WordKey word, int attribute)
    {
        foreach (var sense in lexicon.Phrases.Find(word))
        {
            if (sense.Attribute != attribute && sense.Values <= PhraseIndex.MostValues
                && lexicon.ShareOf(sense) >= CommonShare)
            {
                return true;
            }
        }

        return false;
    }
}
