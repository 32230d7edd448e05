using RewriteService.Core.Requests;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Reading;

internal enum NumberShape
{
    OneOf,
    AtMost,
    AtLeast,
    Range,
}

/// <summary>Numbers as a shopper words them: "55in", "under $500", "46 to 52 inch", "55 or 65", "4+".</summary>
/// <param name="End">The token after the phrase.</param>
internal sealed record NumberPhrase(NumberShape Shape, List<Quantity> Quantities, int End)
{
    private const int MostAlternatives = 16;

    public bool HasUnit => Quantities[0].Unit is not null;

    /// <summary>A range that may be two things with a dash between them, as in "55 - 2024".</summary>
    public NumberPhrase? Otherwise { get; private init; }

    public static NumberPhrase? At(Sentence sentence, int start)
    {
        var (shape, next) = Opening(sentence, start);
        if (NumberSyntax.At(sentence, next, isBudget: shape == NumberShape.AtMost) is not var (first, end))
        {
            return null;
        }

        var single = new NumberPhrase(shape, [first], end);
        var isBetween = Grammar.Between.Contains(sentence, start);
        return single.AsRange(sentence, isBetween)
            ?? RangeOfThousands(sentence, next, isBetween)
            ?? (shape == NumberShape.OneOf ? single.WithAlternatives(sentence) : single);
    }

    /// <summary>Takes in a bound that follows the number: "or more", "+".</summary>
    public NumberPhrase WithClosing(Sentence sentence)
    {
        if (Shape != NumberShape.OneOf || Quantities.Count > 1)
        {
            return this;
        }

        // In "4+ stars" the plus is inside the phrase. In "hdr10+ 55" it belongs to the word before.
        if (HasPlus(End) || (sentence.IsNumber(End - 2) && sentence.IsLetters(End - 1) && HasPlus(End - 1)))
        {
            return this with { Shape = NumberShape.AtLeast };
        }

        var (more, less) = (Grammar.OrMore.Skip(sentence, End), Grammar.OrLess.Skip(sentence, End));
        var end = Math.Max(more, less);

        // In "55 inch max $500" the bound opens the next phrase.
        var opensNext = sentence.IsNumber(end) && !Grammar.Or.Contains(sentence, End)
            && !Grammar.And.Contains(sentence, End);
        return end == End || opensNext
            ? this
            : this with { Shape = more > less ? NumberShape.AtLeast : NumberShape.AtMost, End = end };

        bool HasPlus(int index) => sentence.GapBefore(index).TrimStart("\"”") is ['+', ' ', ..]
            || (index == sentence.Count && sentence.GapBefore(index).EndsWith('+'));
    }

    /// <param name="numbers">The quantities, each in the attribute's unit.</param>
    public Condition ToCondition(double[] numbers) => Shape switch
    {
        NumberShape.AtMost => Condition.Between(null, numbers[0]),
        NumberShape.AtLeast => Condition.Between(numbers[0], null),
        NumberShape.Range => Condition.Between(numbers.Min(), numbers.Max()),
        _ => numbers is [var only]
            ? Condition.Is(only)
            : Condition.AnyOf([.. numbers.Select(number => new Scalar(number))]),
    };

    private static (NumberShape Shape, int Next) Opening(Sentence sentence, int start)
    {
        var gap = start < sentence.Count ? sentence.GapBefore(start) : "";
        return Grammar.AtMost.Skip(sentence, start) is var most && most > start ? (NumberShape.AtMost, most)
            : Grammar.AtLeast.Skip(sentence, start) is var least && least > start ? (NumberShape.AtLeast, least)
            : gap.ContainsAny('<', '≤') ? (NumberShape.AtMost, start)
            : gap.ContainsAny('>', '≥') ? (NumberShape.AtLeast, start)
            : (NumberShape.OneOf, Math.Max(Grammar.About.Skip(sentence, start), Grammar.Between.Skip(sentence, start)));
    }

    /// <summary>In "20k to 40k miles", only the unit at the end shows that the first k is a thousand.</summary>
    private static NumberPhrase? RangeOfThousands(Sentence sentence, int start, bool isBetween) =>
        !sentence.IsBoundary(start + 1)
        && NumberSyntax.At(sentence, start, isBudget: true) is var (first, end)
        && new NumberPhrase(NumberShape.OneOf, [first], end).AsRange(sentence, isBetween) is { HasUnit: true } range
            ? range with { Otherwise = null }
            : null;

    private static bool AreAlike(Quantity left, Quantity right) =>
        left.Unit is null || right.Unit is null || left.Unit.ConvertsTo(right.Unit);

    /// <summary>In "46 to 52 inch" and "$500-800", one unit serves all.</summary>
    private static List<Quantity> SharingUnit(List<Quantity> quantities)
    {
        var unit = quantities.FindLast(quantity => quantity.Unit is not null).Unit;
        return quantities.ConvertAll(quantity => quantity with { Unit = quantity.Unit ?? unit });
    }

    private NumberPhrase? AsRange(Sentence sentence, bool isBetween)
    {
        var gap = sentence.GapBefore(End);
        var isWorded = Grammar.To.Contains(sentence, End) || (isBetween && Grammar.And.Contains(sentence, End));
        if (!(isWorded || gap.ContainsAny("-–—") || gap.Contains("..", StringComparison.Ordinal))
            || NumberSyntax.At(sentence, isWorded ? End + 1 : End, isBudget: false) is not var (last, end)
            || !AreAlike(Quantities[0], last)
            || !sentence.IsBoundary(end))
        {
            return null;
        }

        var both = SharingUnit([Quantities[0], last]);
        var otherwise = !isWorded && gap.Contains(' ') ? this : null;
        return isWorded || both[0].Unit != both[1].Unit || both[0].Amount < both[1].Amount
            ? new NumberPhrase(NumberShape.Range, both, end) { Otherwise = otherwise }
            : null;
    }

    private NumberPhrase WithAlternatives(Sentence sentence)
    {
        var (phrase, end) = (this, End);
        List<Quantity> quantities = [Quantities[0]];
        while (quantities.Count < MostAlternatives)
        {
            var isOr = Grammar.Or.Contains(sentence, end);
            if (!(isOr || sentence.GapBefore(end).Contains(','))
                || NumberSyntax.At(sentence, isOr ? end + 1 : end, isBudget: false) is not var (next, nextEnd)
                || !quantities.TrueForAll(quantity => AreAlike(quantity, next))
                || !sentence.IsBoundary(nextEnd))
            {
                break;
            }

            quantities.Add(next);
            end = nextEnd;

            // Commas make a list only if an "or" closes it.
            phrase = isOr ? new NumberPhrase(NumberShape.OneOf, SharingUnit(quantities), end) : phrase;
        }

        return phrase;
    }
}
