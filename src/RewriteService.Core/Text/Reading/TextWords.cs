using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>A text's words beside its mentions, on a table where words count. A mention that is not proven stays words.</summary>
internal sealed class TextWords
{
    private readonly Lexicon _lexicon;
    private readonly WordIndex _index;
    private readonly Sentence _sentence;
    private readonly List<TypedWord> _words;
    private readonly int _thing;
    private readonly List<Mention> _unproven = [];

    public TextWords(Lexicon lexicon, WordIndex index, Sentence sentence, List<Mention> mentions)
    {
        _lexicon = lexicon;
        _index = index;
        _sentence = sentence;
        _words = WordParser.Parse(index, sentence.Text);

        // A table that has names for itself holds one kind of thing.
        _thing = lexicon.Table.Definition.Names.Count > 0 ? -1 : ThingAmong(_words, index, word => !IsQuality(word, mentions));
        var proof = new ReadingProof(lexicon.Table, index);
        for (var i = 0; i < mentions.Count; i++)
        {
            var mention = mentions[i];
            var meanings = mention.Meanings.FindAll(meaning => IsProven(proof, mention, meaning));
            if (meanings.Count > 0 || mention.Meanings.Count == 0)
            {
                var hasPartner = Proven.Count > 0 && Proven[^1].End == mentions[Math.Max(0, i - 1)].End;
                Proven.Add(mention with { Meanings = meanings, IsAlternative = mention.IsAlternative && hasPartner });
            }
            else
            {
                _unproven.Add(mention);
            }
        }
    }

    public List<Mention> Proven { get; } = [];

    /// <summary>The words of a text that is not parsed into conditions.</summary>
    public static List<QueryWord> Alone(Lexicon lexicon, WordIndex index, string text)
    {
        var words = WordParser.Parse(index, TypoMender.Mended(lexicon, text));
        var thing = ThingAmong(words, index, _ => true);
        return [.. words.Select((typed, i) => typed.Word with { IsThing = i == thing })];
    }

    /// <param name="isUnderstood">For each token, whether it became a condition.</param>
    public List<QueryWord> WithRoles(bool[] isUnderstood)
    {
        List<QueryWord> words = [];
        for (var i = 0; i < _words.Count; i++)
        {
            var word = _words[i].Word with { IsThing = i == _thing };
            var mention = Proven.Find(one => isUnderstood[one.Start] && Covers(one, _words[i]));
            if (mention is null || (mention.IsNegated && word.Role == WordRole.Unwanted && mention.Meanings[0].NamesLabels))
            {
                words.Add(word);
            }
            else if (mention is { IsNegated: false, Meanings: [{ Condition.IsRange: false }, ..] })
            {
                words.Add(word with { Role = WordRole.Matched });
            }
        }

        return words;
    }

    /// <summary>For each word that is left over: a point if it names a value all the same, or half if some item has it.</summary>
    public double EvidenceBeside(bool[] isUnderstood) => _words
        .Where(word => !Proven.Exists(mention => isUnderstood[mention.Start] && Covers(mention, word)))
        .Sum(word => _unproven.Exists(mention => Covers(mention, word)) ? word.Word.Stems.Count
            : _index.PostingsOf(word.Word.Stems[0]).Count > 0 ? 0.5
            : 0);

    public bool NamesThing(ConditionDraft draft) =>
        _thing >= 0 && !draft.IsExclusion && draft.Mentions.Exists(mention => Covers(mention, _words[_thing]));

    /// <summary>English puts the thing last, before any "for" or "with"; French and its kin put it first.</summary>
    private static int ThingAmong(List<TypedWord> words, WordIndex index, Func<TypedWord, bool> mayBe)
    {
        var candidates = Enumerable.Range(0, words.Count).Where(i =>
            words[i].Word is { Role: WordRole.Wanted, IsAside: false, Stems: [{ Length: > 1 } stem] }
            && char.IsLetter(stem[0])
            && !Grammar.Audiences.Contains(WordKey.Of(words[i].Word.Text))
            && index.PostingsOf(stem).Count > 0
            && mayBe(words[i]));

        return Cues.PutsThingFirst(index.Analyzer) ? candidates.FirstOrDefault(-1) : candidates.LastOrDefault(-1);
    }

    private bool Covers(Mention mention, TypedWord word) =>
        word.Start < _sentence[mention.End - 1].End && word.End > _sentence[mention.Start].Start;

    /// <summary>Whether a word is an amount, or the value of an attribute that describes things and does not name them.</summary>
    private bool IsQuality(TypedWord word, List<Mention> mentions) =>
        mentions.Find(mention => Covers(mention, word)) is { Meanings: [var likeliest, ..] }
        && (!likeliest.NamesLabels || (_lexicon.IsQuality[likeliest.Attribute.Index] && ReadsAsValue(word)));

    /// <summary>Whether most of the items that carry a word have it as a value.</summary>
    private bool ReadsAsValue(TypedWord word)
    {
        var postings = word.Word.In(_index);
        var stride = Math.Max(1, postings.Count / 64);
        var lead = 0;
        for (var i = 0; i < postings.Count; i += stride)
        {
            lead += postings.Occurrences[i].IsInValue ? 1 : postings.Occurrences[i].IsInTitle ? -1 : 0;
        }

        return lead >= 0;
    }

    private bool IsProven(ReadingProof proof, Mention mention, Meaning meaning)
    {
        var own = _words.FindAll(word => Covers(mention, word)).ConvertAll(word => word.Word);
        if (mention.IsNegated)
        {
            return meaning.IsWhole || !meaning.NamesLabels || proof.HoldsAsExclusion(meaning, own);
        }

        // What follows "without" is never asked for, unless it is plainly something else: a maker or an amount.
        if (own is [{ Role: WordRole.Unwanted }, ..] && meaning.NamesLabels && !_lexicon.IsMaker[meaning.Attribute.Index]
            && !Cues.DeniesSomething(_sentence.Span(mention.Start, mention.End), _index.Analyzer))
        {
            return false;
        }

        var thing = _thing >= 0 && !Covers(mention, _words[_thing]) ? _words[_thing].Word : null;
        return meaning.IsMoney || proof.Holds(meaning, own, thing);
    }
}
