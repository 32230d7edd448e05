using RewriteService.Core.Queries;

namespace RewriteService.Core.Answers;

/// <summary>
/// A rewritten query. The counts and the mean distance are exact for the snapshot, and null without a joint histogram.
/// </summary>
public sealed record Answer
{
    public required Query Query { get; init; }

    public required RewriteStatus Status { get; init; }

    /// <summary>Why the answer is short, if it is.</summary>
    public ShortReason? Reason { get; init; }

    public int? OriginalCount { get; init; }

    public int? Count { get; init; }

    /// <summary>The paper's estimate of <see cref="Count"/>.</summary>
    public double Estimate { get; init; }

    /// <summary>The paper's Mean-Dist, with each item short of k counted at distance 1.</summary>
    public double? MeanDistance { get; init; }

    public double TotalRelaxation { get; init; }

    public int Steps { get; init; }

    /// <summary>One for each term of the query, in its order.</summary>
    public required IReadOnlyList<RelaxedTerm> Terms { get; init; }

    public IReadOnlyList<TraceStep>? Trace { get; init; }

    public IReadOnlyList<Suggestion>? Suggestions { get; init; }

    /// <summary>The filter as a line that a shop can show.</summary>
    public string Text => Caption.Of(Terms, Words);

    /// <summary>Null unless the query has words.</summary>
    internal RelaxedWords? Words { get; init; }

    /// <summary>Null unless the request asked for some.</summary>
    internal IReadOnlyList<Facet>? Facets { get; init; }
}

public enum RewriteStatus
{
    Unchanged,
    Relaxed,

    /// <summary>The best that was found still matches fewer than k items.</summary>
    FallsShort,
}

public enum ShortReason
{
    Catalog,
    Constraints,
    Budget,
    Estimate,

    /// <summary>Too few items have any of the words.</summary>
    Words,
}

/// <summary>The words for these on the wire and in metrics.</summary>
public static class AnswerNames
{
    public static string Name(this RewriteStatus status) => status switch
    {
        RewriteStatus.Unchanged => "unchanged",
        RewriteStatus.Relaxed => "relaxed",
        _ => "short",
    };

    public static string Name(this ShortReason reason) => reason switch
    {
        ShortReason.Catalog => "catalog",
        ShortReason.Constraints => "constraints",
        ShortReason.Budget => "budget",
        ShortReason.Words => "words",
        _ => "estimate",
    };
}

/// <summary>What the original query would match without one attribute.</summary>
public sealed record Suggestion(string Drop, int Count);

/// <summary>One row of a trace. Each algorithm fills in its own fields.</summary>
public sealed record TraceStep
{
    /// <summary>The steps spent so far.</summary>
    public int Step { get; init; }

    /// <summary>greedy and removal: each attribute's delta.</summary>
    public IReadOnlyList<double>? Deltas { get; init; }

    /// <summary>greedy and removal: the items in each attribute's ball.</summary>
    public IReadOnlyList<int>? Counts { get; init; }

    /// <summary>dp: the total relaxation d.</summary>
    public double? Total { get; init; }

    /// <summary>dp: F(j, d) for each attribute j that may be relaxed.</summary>
    public IReadOnlyList<double>? Fractions { get; init; }

    public double? Estimate { get; init; }

    /// <summary>nearest and tightest: what the filter matches.</summary>
    public int? Count { get; init; }

    public double? MeanDistance { get; init; }

    /// <summary>nearest and tightest: whether the filter was the best so far.</summary>
    public bool? Best { get; init; }
}
