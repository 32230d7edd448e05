using RewriteService.Core.Requests;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>Finds the longest phrase at a token that is a value, a telling part of one, a flag or a name.</summary>
internal sealed class ValueReader(Lexicon lexicon, Sentence sentence)
{
    private const int LongestName = 5;

    /// <summary>A part of some values beats a whole value only if this many times the items carry them.</summary>
    private const double WholeValueOdds = 50;

    private readonly List<Sense> _senses = [];
    private readonly ValueJudge _judge = new(lexicon, sentence);

    /// <summary>The attributes that the words at a token name.</summary>
    public Label? LabelAt(int start)
    {
        Label? label = null;
        var key = WordKey.Empty;
        for (var last = start;
            last < start + LongestName && sentence.IsLetters(last);
            key = sentence.Extend(key, last++))
        {
            _senses.Clear();
            lexicon.Find(sentence, key, last, _senses);
            if (_senses.Exists(sense => sense.Kind == SenseKind.AttributeName))
            {
                var names = _senses.Where(sense => sense.Kind == SenseKind.AttributeName);
                label = new(last + 1, [.. names.Select(sense => sense.Attribute)]);
            }
        }

        return label;
    }

    /// <param name="label">The name that came before, to whose attributes the value must belong.</param>
    public Mention? At(int start, Label? label)
    {
        Span<WordKey> keys = stackalloc WordKey[Math.Clamp(sentence.Count - start, 0, Lexicon.LongestPhrase)];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = i == 0 ? WordKey.Empty : sentence.Extend(keys[i - 1], start + i - 1);
        }

        for (var end = start + keys.Length; end > start; end--)
        {
            _senses.Clear();
            lexicon.Find(sentence, keys[end - start - 1], end - 1, _senses);
            if (_senses.Count > 0 && CanEnd(start, end) && Interpret([.. _senses], start, end, label) is { } mention)
            {
                return mention;
            }
        }

        return null;
    }

    /// <summary>The values that are this quantity, written as text in whatever spelling of its unit.</summary>
    public IEnumerable<Meaning> Matching(Quantity quantity)
    {
        foreach (var sense in lexicon.Phrases.Find(LexiconBuilder.KeyOf(quantity)))
        {
            if (sense is { Kind: SenseKind.Value or SenseKind.Part, Values: <= PhraseIndex.MostValues })
            {
                var attribute = lexicon.Table.Attributes[sense.Attribute];
                var likelihood = lexicon.ShareOf(sense) / Math.Max(1, attribute.Values.Count);
                var labels = lexicon.ValuesOf(sense);
                yield return new(attribute, OneOf(labels), Certainty.Sure, likelihood) { Labels = labels };
            }
        }
    }

    private static Condition OneOf(IReadOnlyList<Scalar> values) =>
        values is [var only] ? Condition.Is(only) : Condition.AnyOf(values);

    /// <summary>
    /// A phrase ends with its word, except before the number of "lg55", and leaves a number to the unit that follows
    /// it.
    /// </summary>
    private bool CanEnd(int start, int end) => sentence.IsNumber(end - 1)
        ? sentence.IsBoundary(end) && !NumberSyntax.HasUnit(sentence, end - 1)
            && !NumberSyntax.IsInRatio(sentence, start, end)
        : sentence.IsBoundary(end)
            || (end == start + 1 && sentence[start].Length > 1 && NumberSyntax.EndsWord(sentence, end));

    private Mention? Interpret(Sense[] senses, int start, int end, Label? label)
    {
        if (label is null && LabelAt(end) is { } after
            && Meanings(senses, start, end, after) is { Count: > 0 } labelled)
        {
            return new Mention(start, after.End, labelled);
        }

        var meanings = Meanings(senses, start, end, label);
        var namesTable = label is null && Array.Exists(senses, sense => sense.Kind == SenseKind.TableName);
        if (namesTable && !Array.Exists(senses, sense => sense.Kind is SenseKind.Value or SenseKind.Flag))
        {
            meanings.Clear();
        }

        // The "Electronics" of "LG Electronics", where the catalog says only "LG".
        while (meanings is [var first, ..] && lexicon.IsMaker[first.Attribute.Index]
            && Grammar.CompanySuffixes.Contains(sentence, end))
        {
            end++;
        }

        return meanings.Count > 0 || namesTable ? new Mention(start, end, meanings) : null;
    }

    private List<Meaning> Meanings(Sense[] senses, int start, int end, Label? label)
    {
        List<Meaning> meanings = [];
        var isLabelled = label is not null;
        foreach (var sense in senses)
        {
            if (label?.Attributes.Contains(sense.Attribute) != false
                && _judge.IsMeant(sense, senses, start, end, isLabelled))
            {
                meanings.Add(MeaningOf(sense, senses, start, end, isLabelled));
            }
        }

        meanings.Sort(Meaning.LikeliestFirst);
        return meanings;
    }

    private Meaning MeaningOf(Sense sense, Sense[] senses, int start, int end, bool isLabelled)
    {
        var attribute = lexicon.Table.Attributes[sense.Attribute];
        if (sense.Kind == SenseKind.Flag)
        {
            return new Meaning(attribute, Condition.Is(true), Certainty.Sure, Likelihood: WholeValueOdds);
        }

        var isWhole = sense.Kind == SenseKind.Value;
        var labels = lexicon.ValuesOf(sense);
        var values = isWhole && labels.Count > 1
            ? WithPlusSigns([.. labels], sentence.GapBefore(end))
            : (IReadOnlyList<Scalar>)labels;
        var certainty = isLabelled ? Certainty.Sure
            : sentence.IsNumber(start) && end == start + 1 ? Certainty.Guess
            : isWhole || sense.Leads ? Certainty.Sure
            : Certainty.Likely;

        // What starts with a number competes with the numeric attributes, so it is put on their scale.
        var likelihood = sentence.IsNumber(start) ? lexicon.ShareOf(sense) * (isWhole ? 2 : 1) / Math.Max(
            1, attribute.Values.Count)
            : lexicon.ShareOf(sense) * (isWhole ? WholeValueOdds : 1);
        // Of two attributes with the same values, the one that has a name of its own is the better one to relax.
        likelihood *= attribute.Histogram.HasSets || char.IsAsciiDigit(attribute.Name[^1]) ? 0.9 : 1;
        var longer = Array.Find(senses, other => other.Kind == SenseKind.Part && other.Attribute == sense.Attribute);
        return new Meaning(attribute, OneOf(values), certainty, likelihood)
        {
            Labels = labels,
            IsWhole = isWhole,
            Longer = isWhole && longer.Values is > 0 and <= PhraseIndex.MostValues ? lexicon.ValuesOf(longer) : null,
        };
    }

    /// <summary>Keys ignore punctuation, but A, A+ and A++ are different values.</summary>
    private static Scalar[] WithPlusSigns(Scalar[] values, ReadOnlySpan<char> gap)
    {
        var signs = gap[..^gap.TrimStart("+#").Length].ToString();
        var alike = Array.FindAll(
            values, value => value.ToString() is var text && text[text.TrimEnd('+', '#').Length..] == signs);
        return alike.Length > 0 ? alike : values;
    }
}
