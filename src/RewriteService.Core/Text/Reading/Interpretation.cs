using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// A text as one table understands it: each mention given to one attribute, and the other words left over.
/// </summary>
internal sealed class Interpretation
{
    private readonly Lexicon _lexicon;
    private readonly Sentence _sentence;
    private readonly TextWords? _words;
    private readonly List<ConditionDraft> _drafts = [];
    private readonly IReadOnlyList<TextMatch> _dates;
    private readonly bool[] _isUnderstood;
    private bool _namesTable;

    /// <param name="countsWords">
    /// Whether what is left over will count, so that a reading has to do better than that.
    /// </param>
    public Interpretation(Lexicon lexicon, string text, bool countsWords)
    {
        _lexicon = lexicon;
        text = Names.Narrow(text);
        _dates = DateReader.TakeFrom(ref text, lexicon.Table);
        var index = countsWords ? lexicon.Table.Words : null;
        _sentence = new Sentence(index is null ? text : TypoMender.Mended(lexicon, text));
        new WordSplitter(lexicon, _sentence).Split();
        _isUnderstood = new bool[_sentence.Count];
        new TypoMender(lexicon, _sentence).MendToPhrases();

        var mentions = MentionFinder.Find(lexicon, _sentence);
        _words = index is null ? null : new TextWords(lexicon, index, _sentence, mentions);
        mentions = _words?.Proven ?? mentions;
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

        Evidence += _words?.EvidenceBeside(_isUnderstood) ?? 0;
        ExplainsAll = Evidence >= _sentence.Count;
        Evidence += _dates.Count == 0 ? 0 : _dates.Sum(date => new Sentence(date.Words).Count);
    }

    /// <summary>
    /// How much of the text the table explains: a point for each token, and half for one that was a guess.
    /// </summary>
    public double Evidence { get; private set; }

    public bool ExplainsAll { get; }

    public ParsedText ToParsedText()
    {
        _drafts.ForEach(draft => draft.Mentions.Sort((left, right) => left.Start - right.Start));
        _drafts.Sort((left, right) => left.Mentions[0].Start - right.Mentions[0].Start);
        var matches = _drafts.ConvertAll(draft =>
            new TextMatch(WordsOf(draft.Mentions), draft.Attribute.Name, draft.ToCondition()));
        matches.AddRange(_dates);
        return new ParsedText(_lexicon.Table, matches, Keywords())
        {
            Words = _words?.WithRoles(_isUnderstood) ?? [],
            SaysMoreThanWords = _namesTable || _dates.Count > 0 || _drafts.Exists(draft => !draft.IsExclusion),
            Thing = _drafts.Find(draft => _words?.NamesThing(draft) == true)?.Attribute.Name,
        };
    }

    private void Place(List<Mention> mentions, int index, Certainty certainty)
    {
        var mention = mentions[index];
        var next = index + 1 < mentions.Count && mentions[index + 1].IsAlternative ? mentions[index + 1] : null;
        var partner = mention.IsAlternative ? mentions[index - 1] : next;
        if (mention.Meanings.Count > 0 && !TryAdd(mention, partner))
        {
            return;
        }

        _namesTable |= mention.Meanings.Count == 0;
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
        if (mention.IsNegated && likeliest.NamesLabels)
        {
            // Whoever wants no peanuts wants none in any attribute.
            var excluded = mention.Meanings
                .Where(one => one.NamesLabels)
                .Select(one => TryAdd(mention, one, isExclusion: true));
            return excluded.ToList().Contains(true);
        }

        var shared = mention.Meanings.Find(one => partner?.MayMean(one.Attribute) == true);

        // The second size of "16gb 64gb" goes to the next attribute that takes gigabytes.
        var free =
            likeliest is { Attribute.Values.IsOrdered: true, Certainty: Certainty.Sure, Condition.IsRange: false }
                ? mention.Meanings.Find(one =>
                    one.Certainty == Certainty.Sure && !_drafts.Exists(draft => draft.Attribute == one.Attribute))
                    : null;
        var meaning = shared ?? free ?? likeliest;
        var isExclusion = mention.IsNegated && meaning.Condition.Values is [{ Kind: not ScalarKind.Boolean }, ..];
        return TryAdd(shared is null ? mention : mention with { IsAlternative = true }, meaning, isExclusion);
    }

    private bool TryAdd(Mention mention, Meaning meaning, bool isExclusion)
    {
        var draft = _drafts.FindLast(one =>
            one.Attribute == meaning.Attribute && one.IsExclusion == isExclusion
                && !one.NeedsAnotherFor(mention, meaning));
        draft ??= new ConditionDraft(meaning.Attribute, isExclusion);

        if (!draft.TryAdd(mention, meaning))
        {
            return false;
        }

        if (!_drafts.Contains(draft))
        {
            _drafts.Add(draft);
        }

        return true;
    }

    private string WordsOf(List<Mention> mentions)
    {
        List<string> pieces = [];
        for (var i = 0; i < mentions.Count; i++)
        {
            var start = mentions[i].Start;
            while (i + 1 < mentions.Count
                && mentions[i + 1].Start - mentions[i].End <= (mentions[i + 1].IsAlternative ? 1 : 0))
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
        _sentence.GapBefore(index) is [] or ['-' or '.' or '_' or '&' or ':']
            || NumberSyntax.IsInRatio(_sentence, index, index);
}
