using System.Text.Json.Serialization;

namespace RewriteService.Evaluation.Results;

/// <summary>
/// The service's ranking against a shop's own labels, beside plain keyword search. Scores are mean nDCG@10.
/// </summary>
internal sealed record Relevance
{
    /// <summary>The name of their file.</summary>
    public required string Labels { get; init; }

    public required int Queries { get; init; }

    public required double Ndcg { get; init; }

    public required double KeywordSearch { get; init; }

    /// <summary>A difference between the two that is within this may be chance. Null for a single query.</summary>
    public required double? Margin { get; init; }

    public required int Wins { get; init; }

    public required int Losses { get; init; }

    /// <summary>Left out, since with no relevant item there is no best order.</summary>
    public required int QueriesWithoutGain { get; init; }

    /// <summary>Labelled, and not in the catalog.</summary>
    public required int UnknownItems { get; init; }

    /// <summary>Those that lose most to keyword search.</summary>
    public required IReadOnlyList<JudgedRanking> WorstQueries { get; init; }
}

internal sealed record JudgedRanking(string Query, string Rewrite, double Ndcg, double KeywordSearch)
{
    [JsonIgnore]
    public double Gain => Ndcg - KeywordSearch;
}
