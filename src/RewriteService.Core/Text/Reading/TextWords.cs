using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// A text's words beside its mentions, on a table where words count. An unproven mention stays words.
/// </summary>
internal sealed class TextWords
{
    private const int None = -1;
    private const int PhraseSample = 512;

    private readonly Lexicon _lexicon;
    private readonly WordIndex _index;
    private readonly Sentence _sentence;
    private readonly List<Mention> _mentions;
    private readonly List<TypedWord> _words;
    private readonly int _thing;

    public TextWords(Lexicon lexicon, WordIndex index, Sentence sentence, List<Mention> mentions)
    {
        _lexicon = lexicon;
        _index = index;
        _sentence = sentence;
        _mentions = mentions;
        _words = WordParser.Parse(index, sentence.Text);

        // A table that has names for itself holds one kind of thing.
        _thing = lexicon.Table.Definition.Names.Count > 0 ? None : ThingAmong(_words, index, IsQuality);
        var isPreviousProven = false;
        foreach (var mention in mentions)
        {
            var meanings = ProvenMeanings(mention, mention.IsAlternative && isPreviousProven ? Proven[^1] : null);
            var isProven = meanings.Count > 0 || mention.Meanings.Count == 0;
            if (isProven)
            {
                Proven.Add(
                    mention with { Meanings = meanings, IsAlternative = mention.IsAlternative && isPreviousProven });
            }

            isPreviousProven = isProven;
        }
    }

    public List<Mention> Proven { get; } = [];

    /// <summary>The words of a text that is not parsed into conditions.</summary>
    public static List<QueryWord> Alone(Lexicon lexicon, WordIndex index, string text)
    {
        var words = WordParser.Parse(index, TypoMender.Mended(lexicon, text));
        var thing = ThingAmong(words, index, _ => false);
        return [.. words.Select((typed, i) => typed.Word with { IsThing = i == thing })];
    }

    /// <param name="isUnderstood">For each token, whether it became a condition.</param>
    public List<QueryWord> WithRoles(bool[] isUnderstood)
    {
        List<QueryWord> words = new(_words.Count);
        for (var i = 0; i < _words.Count; i++)
        {
            var word = i == _thing ? _words[i].Word with { IsThing = true } : _words[i].Word;
            var mention = MentionOf(_words[i], Proven);
            if (mention is null || !isUnderstood[mention.Start])
            {
                words.Add(word);
            }
            else if (mention is { IsNegated: true, Meanings: [{ NamesLabels: true }, ..] }
                && word.Role == WordRole.Unwanted)
            {
                // An item can also have the thing in its title, where the exclusion does not look.
                words.Add(word with { IsAlsoExcluded = true });
            }
            else if (mention is { IsNegated: false, Meanings: [{ Condition.IsRange: false }, ..] })
            {
                words.Add(word with { Role = WordRole.Matched });
            }
        }

        return words;
    }

    /// <summary>
    /// For each word left over: a point if it names a value all the same, or half if some item has it.
    /// </summary>
    public double EvidenceBeside(bool[] isUnderstood)
    {
        var evidence = 0.0;
        foreach (var word in _words)
        {
            if (MentionOf(word, _mentions) is not { } mention)
            {
                evidence += word.Postings.Count > 0 ? 0.5 : 0;
            }
            else if (!isUnderstood[mention.Start])
            {
                evidence += word.Word.Stems.Count;
            }
        }

        return evidence;
    }

    public bool NamesThing(ConditionDraft draft) =>
        _thing != None && !draft.IsExclusion && MentionOf(_words[_thing], draft.Mentions) is not null;

    /// <summary>English puts the thing last, before any "for" or "with"; French and its kin put it first.</summary>
    private static int ThingAmong(List<TypedWord> words, WordIndex index, Func<TypedWord, bool> isQuality)
    {
        var isFirst = Cues.PutsThingFirst(index.Analyzer);
        for (var step = 0; step < words.Count; step++)
        {
            var i = isFirst ? step : words.Count - 1 - step;
            if (words[i].Word is { Role: WordRole.Wanted, IsAside: false, Stems: [[var initial, _, ..]] }
                && char.IsLetter(initial)
                && words[i].Postings.Count > 0
                && !Grammar.Audiences.Contains(WordKey.Of(words[i].Word.Text))
                && !isQuality(words[i]))
            {
                return i;
            }
        }

        return None;
    }

    /// <summary>Whether most of the items that carry a word have it as a value, by a sample.</summary>
    private static bool ReadsAsValue(Postings postings)
    {
        var stride = Math.Max(1, postings.Count / 64);
        var lead = 0;
        for (var i = 0; i < postings.Count; i += stride)
        {
            lead += postings.Occurrences[i] switch { { IsInValue: true } => 1, { IsInTitle: true } => -1, _ => 0 };
        }

        return lead >= 0;
    }

    /// <summary>The items that have all of some words, or a sample of them.</summary>
    private static Postings CarriersOf(List<TypedWord> words)
    {
        var rarest = words.Count == 1 ? default : words.MinBy(word => word.Postings.Count);
        var carriers = Of(words[0]);
        var apart = 0;
        for (var i = 1; i < words.Count; i++)
        {
            apart += words[i - 1].Word.Stems.Count;
            carriers = carriers.FollowedBy(Of(words[i]), apart);
        }

        return carriers;

        Postings Of(TypedWord word) => word.End == rarest.End ? word.Postings.Sample(PhraseSample) : word.Postings;
    }

    private bool Covers(Mention mention, TypedWord word) =>
        word.Start < _sentence[mention.End - 1].End && word.End > _sentence[mention.Start].Start;

    private Mention? MentionOf(TypedWord word, List<Mention> among)
    {
        foreach (var mention in among)
        {
            if (Covers(mention, word))
            {
                return mention;
            }
        }

        return null;
    }

    /// <summary>Whether a word is an amount, or a value that describes a thing and does not name it.</summary>
    private bool IsQuality(TypedWord word) =>
        MentionOf(word, _mentions) is { Meanings: [var likeliest, ..] }
        && (!likeliest.NamesLabels || (_lexicon.IsQuality[likeliest.Attribute.Index] && ReadsAsValue(word.Postings)));

    /// <summary>
    /// Postings lack the "in" of "in stock", so the other values that have "stock" are no evidence against it.
    /// </summary>
    private Meaning WithLookAlikes(Meaning meaning, Mention mention)
    {
        if (!meaning.IsWhole || mention.End - mention.Start < 2 || !Grammar.Filler.Contains(_sentence, mention.Start))
        {
            return meaning;
        }

        foreach (var sense in _lexicon.Phrases.Find(_sentence.KeyOf(mention.Start + 1, mention.End)))
        {
            if (sense is { Kind: SenseKind.Part, Values: <= PhraseIndex.MostValues }
                && sense.Attribute == meaning.Attribute.Index)
            {
                return meaning with { Longer = _lexicon.ValuesOf(sense) };
            }
        }

        return meaning;
    }

    /// <param name="partner">The proven mention before an "or", which vouches for its attribute.</param>
    private List<Meaning> ProvenMeanings(Mention mention, Mention? partner)
    {
        var own = _words.FindAll(word => Covers(mention, word));
        if (own.Count == 0)
        {
            return mention.Meanings;
        }

        var proof = new ReadingProof(_lexicon.Table);
        if (mention.IsNegated)
        {
            return mention.Meanings.FindAll(meaning =>
                meaning.IsWhole || !meaning.NamesLabels || proof.HoldsAsExclusion(meaning, own[0].Postings));
        }

        var phrase = CarriersOf(own);

        // What follows "without" is never asked for, unless it is plainly something else: a maker or an amount.
        var isUnwanted = own[0].Word.Role == WordRole.Unwanted
            && !Cues.DeniesSomething(_sentence.Span(mention.Start, mention.End), _index.Analyzer);
        Postings? thing = _thing != None && !Covers(mention, _words[_thing]) ? _words[_thing].Postings : null;
        return mention.Meanings.FindAll(meaning =>
            !(isUnwanted && meaning.NamesLabels && !_lexicon.IsMaker[meaning.Attribute.Index])
            && (meaning.IsMoney
                || (meaning.IsWhole && partner?.MayMean(meaning.Attribute) == true)
                || proof.Holds(WithLookAlikes(meaning, mention), phrase, thing)));
    }
}
