using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Lexicons;

namespace RewriteService.Core.Text.Reading;

/// <summary>Words of a text that mean something to a table.</summary>
/// <param name="Start">The first token.</param>
/// <param name="End">The token after the last.</param>
/// <param name="Meanings">What they could ask for, likeliest first. None if they name the table.</param>
internal sealed record Mention(int Start, int End, List<Meaning> Meanings)
{
    public bool IsNegated { get; init; }

    /// <summary>Whether an "or" ties it to the mention before.</summary>
    public bool IsAlternative { get; init; }

    public bool MayMean(TableAttribute attribute) => Meanings.Exists(meaning => meaning.Attribute == attribute);
}

/// <param name="Likelihood">Ranks the meanings of one mention.</param>
internal sealed record Meaning(TableAttribute Attribute, Condition Condition, Certainty Certainty, double Likelihood)
{
    /// <summary>
    /// The longer values that also have these words, for another mention to narrow down: "lcd" in "led lcd".
    /// </summary>
    public SenseValues? Longer { get; init; }

    /// <summary>The labels that the words name, if they name any.</summary>
    public SenseValues? Labels { get; init; }

    /// <summary>Whether the words are all of a value, and not a part of some.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Whether it is an amount that was typed with its currency, which can hardly be anything else.</summary>
    public bool IsMoney { get; init; }

    public bool NamesLabels => Labels is not null;

    public static int LikeliestFirst(Meaning left, Meaning right) =>
        (right.Likelihood, left.Attribute.Index).CompareTo((left.Likelihood, right.Attribute.Index));
}

internal enum Certainty
{
    /// <summary>A bare number, or one outside the catalog's range.</summary>
    Guess,

    /// <summary>Words from inside a longer value.</summary>
    Likely,
    Sure,
}

/// <summary>Words that name one or more attributes, and where they end.</summary>
internal sealed record Label(int End, List<int> Attributes)
{
    public bool Names(TableAttribute attribute) => Attributes.Contains(attribute.Index);
}
