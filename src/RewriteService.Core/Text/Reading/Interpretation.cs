using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Reading;

/// <summary>A text as one table understands it: each mention given to one attribute, and the other words left as keywords.</summary>
internal sealed class Interpretation
{
    private readonly Lexicon _lexicon;
    private readonly Sentence _sentence;
    private readonly List<ConditionDraft> _drafts = [];
    private readonly bool[] _isUnderstood;

    public Interpretation(Lexicon lexicon, string text)
    {
        _lexicon = lexicon;
        _sentence = new Sentence(text);
        new WordSplitter(lexicon, _sentence).Split();
        _isUnderstood = new bool[_sentence.Count];
        new TypoMender(lexicon, _sentence).Mend();
        var mentions = MentionFinder.Find(lexicon, _sentence);
        for (var certainty = Certainty.Sure; certainty >= Certainty.Guess; certainty--)
        {
            for (var i = 0; i < mentions.Count; i++)
            {
                if ((mentions[i].Meanings is [var likeliest, ..] ? likeliest.Certainty : Certainty.Sure) == certainty)
                {
                    Place(mentions, i, certainty);
                }
            }
        }
    }

    /// <summary>How much of the text the table explains: a point for each token, and half for one that was a guess.</summary>
    public double Evidence { get; private set; }

    public bool ExplainsAll => Evidence >= _sentence.Count;

    public ParsedText ToParsedText()
    {
        _drafts.ForEach(draft => draft.Mentions.Sort((left, right) => left.Start - right.Start));
        _drafts.Sort((left, right) => left.Mentions[0].Start - right.Mentions[0].Start);
        var matches = _drafts.ConvertAll(draft => new TextMatch(WordsOf(draft.Mentions), draft.Attribute.Name, draft.ToCondition()));
        return new ParsedText(_lexicon.Table, matches, Keywords());
    }

    private void Place(List<Mention> mentions, int index, Certainty certainty)
    {
        var mention = mentions[index];
        var partner = mention.IsAlternative ? mentions[index - 1]
            : index + 1 < mentions.Count && mentions[index + 1].IsAlternative ? mentions[index + 1]
            : null;
        if (mention.Meanings.Count > 0 && !TryAdd(mention, partner))
        {
            return;
        }

        Evidence += (mention.End - mention.Start) * (certainty == Certainty.Guess ? 0.5 : 1);
        _isUnderstood.AsSpan(mention.Start..mention.End).Fill(true);
        if (mention.IsAlternative)
        {
            _isUnderstood[mention.Start - 1] = true;
        }
    }

    /// <param name="partner">The mention on the other side of an "or".</param>
    private bool TryAdd(Mention mention, Mention? partner)
    {
        var likeliest = mention.Meanings[0];
        var shared = mention.Meanings.Find(one => partner?.Meanings.Exists(other => other.Attribute == one.Attribute) == true);

        // The second size of "16gb 64gb" goes to the next attribute that takes gigabytes.
        var free = likeliest is { Attribute.Values.IsOrdered: true, Certainty: Certainty.Sure, Condition.IsRange: false }
            ? mention.Meanings.Find(one => one.Certainty == Certainty.Sure && DraftFor(one) is null)
            : null;
        var meaning = shared ?? free ?? likeliest;
        var draft = DraftFor(meaning) ?? new ConditionDraft(meaning.Attribute);
        if (!draft.TryAdd(shared is null ? mention : mention with { IsAlternative = true }, meaning))
        {
            return false;
        }

        if (draft.Mentions.Count == 1)
        {
            _drafts.Add(draft);
        }

        return true;
    }

    private ConditionDraft? DraftFor(Meaning meaning) => _drafts.Find(draft => draft.Attribute == meaning.Attribute);

    private string WordsOf(List<Mention> mentions)
    {
        List<string> pieces = [];
        for (var i = 0; i < mentions.Count; i++)
        {
            var start = mentions[i].Start;
            while (i + 1 < mentions.Count && mentions[i + 1].Start - mentions[i].End <= (mentions[i + 1].IsAlternative ? 1 : 0))
            {
                i++;
            }

            pieces.Add(Quotation.Of(_sentence, start, mentions[i].End));
        }

        return string.Join(' ', pieces);
    }

    private List<string> Keywords()
    {
        List<string> keywords = [];
        for (var end = 0; end < _sentence.Count;)
        {
            var start = end++;
            if (!_isUnderstood[start])
            {
                while (end < _sentence.Count && !_isUnderstood[end] && IsInsideWord(end))
                {
                    end++;
                }

                keywords.Add(Quotation.Of(_sentence, start, end));
            }
        }

        return keywords;
    }

    private bool IsInsideWord(int index) =>
        _sentence.GapBefore(index) is [] or ['-' or '.' or '_' or '&' or ':'] || NumberSyntax.IsInRatio(_sentence, index, index);
}
