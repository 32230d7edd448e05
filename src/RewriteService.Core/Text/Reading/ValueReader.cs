using RewriteService.Core.Requests;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Words;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

/// <summary>Finds the longest phrase at a token that is a value, a telling part of one, a flag or a name.</summary>
internal sealed class ValueReader(Lexicon lexicon, Sentence sentence)
{
    private const int LongestName = 5;

    /// <summary>An everyday word finds the values that contain it only if this share of the items carry them.</summary>
    private const double CommonShare = 0.02;

    /// <summary>A part of some values beats a whole value only if this many times the items carry them.</summary>
    private const double WholeValueOdds = 50;

    private readonly List<Sense> _senses = [];

    /// <summary>The attributes that the words at a token name.</summary>
    public Label? LabelAt(int start)
    {
        Label? label = null;
        var key = WordKey.Empty;
        for (var last = start; last < start + LongestName && sentence.IsLetters(last); key = sentence.Extend(key, last++))
        {
            _senses.Clear();
            lexicon.Find(sentence, key, last, _senses);
            if (_senses.Exists(sense => sense.Kind == SenseKind.AttributeName))
            {
                label = new(last + 1, [.. _senses.Where(sense => sense.Kind == SenseKind.AttributeName).Select(sense => sense.Attribute)]);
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
                yield return new(attribute, OneOf(lexicon.ValuesOf(sense)), Certainty.Sure, Share(sense) / Math.Max(1, attribute.Values.Count));
            }
        }
    }

    private static Condition OneOf(Scalar[] values) => values is [var only] ? Condition.Is(only) : Condition.AnyOf(values);

    /// <summary>A phrase ends with its word, except before the number of "lg55", and leaves a number to the unit that follows it.</summary>
    private bool CanEnd(int start, int end) => sentence.IsNumber(end - 1)
        ? sentence.IsBoundary(end) && !NumberSyntax.HasUnit(sentence, end - 1) && !NumberSyntax.IsInRatio(sentence, start, end)
        : sentence.IsBoundary(end) || (end == start + 1 && sentence[start].Length > 1 && NumberSyntax.EndsWord(sentence, end));

    private Mention? Interpret(Sense[] senses, int start, int end, Label? label)
    {
        if (label is null && LabelAt(end) is { } after && Meanings(senses, start, end, after) is { Count: > 0 } labelled)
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
        while (meanings is [var first, ..] && lexicon.IsMaker[first.Attribute.Index] && Grammar.CompanySuffixes.Contains(sentence, end))
        {
            end++;
        }

        return meanings.Count > 0 || namesTable ? new Mention(start, end, meanings) : null;
    }

    private List<Meaning> Meanings(Sense[] senses, int start, int end, Label? label)
    {
        List<Meaning> meanings = [];
        foreach (var sense in senses)
        {
            if (label?.Attributes.Contains(sense.Attribute) != false && IsBelievable(sense, senses, start, end, isLabelled: label is not null))
            {
                meanings.Add(MeaningOf(sense, senses, start, end, isLabelled: label is not null));
            }
        }

        meanings.Sort(Meaning.LikeliestFirst);
        return meanings;
    }

    private bool IsBelievable(Sense sense, Sense[] senses, int start, int end, bool isLabelled) => sense.Kind switch
    {
        _ when sense.Values > PhraseIndex.MostValues => false,
        SenseKind.Flag => true,
        SenseKind.Value => isLabelled || end > start + 1 || StandsAlone(start),
        SenseKind.Part => sentence.IsBoundary(end)
            && (isLabelled || (IsTelling(sense, start, end) && !Array.Exists(senses, other => other.Kind == SenseKind.AttributeName))),
        _ => false,
    };

    /// <summary>The grade "IF" counts in capitals, and the size "S" with space around it. "I" and "A" need their attribute's name.</summary>
    private bool StandsAlone(int index)
    {
        var word = sentence.Span(index);
        return Grammar.Filler.Contains(sentence, index)
            ? word.Length > 1 && !word.ContainsAnyInRange('a', 'z') && sentence.Text.AsSpan().ContainsAnyInRange('a', 'z')
                || sentence.GapBefore(index + 1).StartsWith('+')
            : word.Length > 1 || (sentence.GapBefore(index) is not ("-" or ".") && sentence.GapBefore(index + 1) is not "-");
    }

    private bool IsTelling(Sense part, int start, int end)
    {
        if (IsEmptyWord(start) || IsEmptyWord(end - 1))
        {
            return false;
        }

        var length = sentence[start].Length;
        var isCommon = Share(part) >= CommonShare && (part.Leads || !lexicon.IsMaker[part.Attribute] || !OrdinaryWords.Contains(sentence, start));
        return end > start + 1
            || (sentence.IsNumber(start) ? length >= 3
                : isCommon ? length >= 2
                : length >= (part.Leads ? 3 : 4) && !OrdinaryWords.Contains(sentence, start));

        // The "i" of "i7" is no pronoun.
        bool IsEmptyWord(int index) => sentence.IsBoundary(index) && sentence.IsBoundary(index + 1)
            && (Grammar.Filler.Contains(sentence, index) || (end == start + 1 && Grammar.CompanySuffixes.Contains(sentence, index)));
    }

    private Meaning MeaningOf(Sense sense, Sense[] senses, int start, int end, bool isLabelled)
    {
        var attribute = lexicon.Table.Attributes[sense.Attribute];
        if (sense.Kind == SenseKind.Flag)
        {
            return new Meaning(attribute, Condition.Is(true), Certainty.Sure, Likelihood: WholeValueOdds);
        }

        var isWhole = sense.Kind == SenseKind.Value;
        var values = isWhole ? WithPlusSigns(lexicon.ValuesOf(sense), sentence.GapBefore(end)) : lexicon.ValuesOf(sense);
        var certainty = isLabelled ? Certainty.Sure
            : sentence.IsNumber(start) && end == start + 1 ? Certainty.Guess
            : isWhole || sense.Leads ? Certainty.Sure
            : Certainty.Likely;

        // What starts with a number competes with the numeric attributes, so it is put on their scale.
        var likelihood = sentence.IsNumber(start) ? Share(sense) * (isWhole ? 2 : 1) / Math.Max(1, attribute.Values.Count)
            : Share(sense) * (isWhole ? WholeValueOdds : 1);
        var longer = Array.Find(senses, other => other.Kind == SenseKind.Part && other.Attribute == sense.Attribute);
        return new Meaning(attribute, OneOf(values), certainty, likelihood)
        {
            Longer = isWhole && longer.Values is > 0 and <= PhraseIndex.MostValues ? lexicon.ValuesOf(longer) : [],
        };
    }

    /// <summary>Keys ignore punctuation, but A, A+ and A++ are different values.</summary>
    private static Scalar[] WithPlusSigns(Scalar[] values, ReadOnlySpan<char> gap)
    {
        var signs = gap[..^gap.TrimStart("+#").Length].ToString();
        var alike = Array.FindAll(values, value => value.ToString() is var text && text.AsSpan(text.AsSpan().TrimEnd("+#").Length).SequenceEqual(signs));
        return alike.Length > 0 ? alike : values;
    }

    private double Share(Sense sense) => Math.Min(1, sense.Items / lexicon.Table.Items);
}
