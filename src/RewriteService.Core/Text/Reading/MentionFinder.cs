using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>Goes through a text from left to right, taking the longest mention at each word.</summary>
internal sealed class MentionFinder
{
    /// <summary>Bounds the work on a long text. The words after that many mentions are keywords.</summary>
    private const int MostMentions = 2 * Limits.MaxAttributes;

    private readonly Lexicon _lexicon;
    private readonly Sentence _sentence;
    private readonly Denials _denials;
    private readonly ValueReader _values;
    private readonly NumberReader _numbers;
    private readonly List<Mention> _mentions = [];

    /// <summary>Once "46 to 52 Hz" has found no attribute, its 52 is not tried alone.</summary>
    private int _refusedNumbersEnd;

    private MentionFinder(Lexicon lexicon, Sentence sentence)
    {
        _lexicon = lexicon;
        _sentence = sentence;
        _denials = new Denials(sentence, lexicon.Table.Words?.Analyzer ?? Analyzer.English);
        _values = new ValueReader(lexicon, sentence);
        _numbers = new NumberReader(lexicon, sentence, _values);
    }

    private int LastEnd => _mentions.Count > 0 ? _mentions[^1].End : -1;

    public static List<Mention> Find(Lexicon lexicon, Sentence sentence) =>
        new MentionFinder(lexicon, sentence).FindAll();

    private static Mention? Longer(Mention? preferred, Mention? other) =>
        (other?.End ?? 0) > (preferred?.End ?? 0) ? other : preferred;

    private List<Mention> FindAll()
    {
        for (var start = 0;
            start < _sentence.Count && _mentions.Count < MostMentions;
            start = Math.Max(start + 1, LastEnd))
        {
            var canStart = _sentence.IsBoundary(start) || start == LastEnd;
            if (canStart && Longer(WithFree(Labelled(start)), Negated(start)) is { } mention && !IsStray(mention))
            {
                Add(mention);
            }
        }

        return _mentions;
    }

    private void Add(Mention mention)
    {
        var start = mention.Start;
        var followsOr = _mentions.Count > 0 && start == LastEnd + 1 && Grammar.Or.Contains(_sentence, start - 1);
        var isNegated = mention.IsNegated
            || (followsOr && _mentions[^1].IsNegated)
            || ContinuesDenial(mention)
            || (mention.Meanings.Count > 0 && _denials.HasMinus(start));
        _mentions.Add(mention with { IsAlternative = followsOr, IsNegated = isNegated });
        if (mention.IsNegated && _denials.IsSuffix(mention.End - 1))
        {
            DenyThoseListedBefore();
        }
    }

    /// <summary>The cocoa of "without peanut and cocoa", or of "no peanut, cocoa".</summary>
    private bool ContinuesDenial(Mention mention) =>
        _mentions is [.., { IsNegated: true } denied]
        && !_denials.IsSuffix(denied.End - 1)
        && AreListed(denied, mention);

    /// <summary>The gluten of "gluten and milk free".</summary>
    private void DenyThoseListedBefore()
    {
        for (var i = _mentions.Count - 1; i > 0 && AreListed(_mentions[i - 1], _mentions[i]); i--)
        {
            _mentions[i - 1] = _mentions[i - 1] with { IsNegated = true };
        }
    }

    private bool AreListed(Mention first, Mention second) =>
        _denials.Lists(first.End, second.Start)
        && second.Meanings is [{ NamesLabels: true } own, ..]
        && first.MayMean(own.Attribute);

    /// <summary>"Peanut free" rules peanuts out, unless it is a value itself.</summary>
    private Mention? WithFree(Mention? mention) =>
        mention is { Meanings: [{ Attribute: var attribute } likeliest, ..] }
        && (likeliest.NamesLabels || attribute.Values.IsBoolean)
        && _denials.IsSuffix(mention.End)
        && !DeniesWhatFollows(mention.End)
            ? mention with { End = mention.End + 1, IsNegated = true }
            : mention;

    /// <summary>So it does in "oats free from gluten", but not in "gluten free from Norvik".</summary>
    private bool DeniesWhatFollows(int free) =>
        _denials.Skip(free) is var next && next > free
        && !(Labelled(next) is { Meanings: [var likeliest, ..] } && _lexicon.IsMaker[likeliest.Attribute.Index]);

    private Mention? Negated(int start) =>
        _denials.Skip(start) is var next && next > start && Labelled(next) is { Meanings.Count: > 0 } mention
            ? mention with { Start = start, IsNegated = true }
            : null;

    private Mention? Labelled(int start)
    {
        var labelled = _values.LabelAt(start) is { } label ? Plain(label.End, label) : null;
        return Longer(labelled is null ? null : labelled with { Start = start }, Plain(start, null));
    }

    private Mention? Plain(int start, Label? label)
    {
        var value = _values.At(start, label);
        if (start < _refusedNumbersEnd || NumberPhrase.At(_sentence, start) is not { } phrase)
        {
            return value;
        }

        var number = _numbers.Read(phrase, start, label);
        if (number is null && label is null && value is null)
        {
            _refusedNumbersEnd = (phrase.Otherwise ?? phrase).End;
        }

        if (number is null || value?.End != number.End)
        {
            return Longer(value, number);
        }

        number.Meanings.AddRange(value.Meanings);
        number.Meanings.Sort(Meaning.LikeliestFirst);
        return number;
    }

    /// <summary>
    /// Whether a bare number belongs to an unknown word beside it: "series 7", "4 ports", "wh-1000", "24-pack".
    /// </summary>
    private bool IsStray(Mention mention)
    {
        var (start, end) = (mention.Start, mention.End);
        if (end > start + 1 || !_sentence.IsNumber(start) || NumberSyntax.HasUnit(_sentence, start))
        {
            return false;
        }

        var isSmall = _sentence.Span(start) is [_] or [_, '.', ..];
        return (start != LastEnd && ClingsTo(start - 1, _sentence.GapBefore(start)))
            || (ClingsTo(end, _sentence.GapBefore(end)) && _values.At(end, null) is null
                && NumberPhrase.At(_sentence, end) is null);

        bool ClingsTo(int word, ReadOnlySpan<char> gap) =>
            _sentence.IsLetters(word)
                && (gap is "-" || (isSmall && gap is " " && !Grammar.Filler.Contains(_sentence, word)));
    }
}
