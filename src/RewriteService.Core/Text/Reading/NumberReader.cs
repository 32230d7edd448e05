using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Finds the attributes that a number could be for: by the name beside it, by its unit, or by the histograms.
/// </summary>
internal sealed class NumberReader(Lexicon lexicon, Sentence sentence, ValueReader values)
{
    /// <param name="label">The name that came before the phrase.</param>
    public Mention? Read(NumberPhrase phrase, int start, Label? label)
    {
        // The "in" of "55 in stock".
        if (phrase.HasUnit && Grammar.Filler.Contains(sentence, phrase.End - 1) && sentence.IsBoundary(phrase.End - 1)
            && values.At(phrase.End - 1, null)?.End > phrase.End)
        {
            var bare = phrase.Quantities.ConvertAll(quantity => quantity with { Unit = null });
            phrase = phrase with { Quantities = bare, End = phrase.End - 1 };
        }

        phrase = phrase.WithClosing(sentence);
        if (values.LabelAt(phrase.End) is { } after
            && (label is null || after.Attributes.Exists(label.Attributes.Contains)))
        {
            // In "55 price under 500", the name belongs to the number after it.
            var isShared = NumberPhrase.At(sentence, after.End) is not null;
            var labelled = Interpret((phrase with { End = after.End }).WithClosing(sentence), start, after);
            if (labelled is not null && !(isShared && labelled.Meanings[0].Certainty == Certainty.Guess))
            {
                return labelled;
            }

            if (!isShared && !phrase.HasUnit
                && Array.Exists(lexicon.Numbers, profile => after.Names(profile.Attribute)))
            {
                return null;
            }
        }

        return Interpret(phrase, start, label)
            ?? (phrase.Otherwise is { } shorter ? Read(shorter, start, label) : null);
    }

    private Mention? Interpret(NumberPhrase phrase, int start, Label? label)
    {
        // What is left of "720p" is a unit that nobody here knows.
        if (!sentence.IsBoundary(phrase.End))
        {
            return null;
        }

        List<Meaning> meanings = [];
        foreach (var profile in lexicon.Numbers)
        {
            if (label?.Names(profile.Attribute) != false
                && MeaningFor(profile, phrase, isLabelled: label is not null) is { } meaning)
            {
                meanings.Add(meaning);
            }
        }

        if (phrase is { Shape: NumberShape.OneOf, Quantities: [{ Unit: not null } only] })
        {
            meanings.AddRange(values.Matching(only).Where(meaning => label?.Names(meaning.Attribute) != false));
        }

        meanings.Sort(Meaning.LikeliestFirst);
        return meanings.Count > 0 ? new Mention(start, phrase.End, meanings) : null;
    }

    private static Meaning? MeaningFor(NumberProfile profile, NumberPhrase phrase, bool isLabelled)
    {
        var isBare = !phrase.HasUnit && !isLabelled;

        // "Under 500" is a budget wherever things can cost that.
        var isBudget = profile.IsMoney && phrase.Shape != NumberShape.OneOf;
        var numbers = new double[phrase.Quantities.Count];
        var (likelihood, isCovered) = (0.0, false);
        for (var i = 0; i < numbers.Length; i++)
        {
            var quantity = phrase.Quantities[i];

            // Where nothing is negative, the dash of "tcl -32" is only a dash.
            quantity = profile.Least < 0 ? quantity : quantity with { Amount = Math.Abs(quantity.Amount) };
            if (profile.Read(quantity) is not { } number
                || Math.Abs(number) > Limits.MaxMagnitude
                || !(isBare
                    ? profile.Expects(number) || (isBudget && number >= profile.Least && profile.Reaches(number))
                    : profile.IsMoney || profile.Reaches(number) || (phrase.Shape == NumberShape.Range && number == 0)))
            {
                return null;
            }

            number = phrase.Shape == NumberShape.OneOf && Math.Abs(number) != Math.Abs(quantity.Amount)
                ? profile.Rounded(number)
                : number;
            numbers[i] = number;
            likelihood += profile.Likelihood(number, isBare) / numbers.Length;
            isCovered |= profile.Covers(number);
        }

        likelihood = profile.IsMoney && (isBudget || !isBare) ? profile.LikelihoodAsPrice : likelihood;
        var hasCurrency = phrase.Quantities[0].Unit is { IsCurrency: true };
        var isPaid = hasCurrency && !profile.IsOtherPrice;
        var certainty = (isCovered || isPaid) && !isBare ? Certainty.Sure : Certainty.Guess;
        return new Meaning(profile.Attribute, phrase.ToCondition(numbers), certainty, likelihood)
        {
            IsMoney = hasCurrency,
        };
    }
}
