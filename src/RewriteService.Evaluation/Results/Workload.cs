using System.Text.Json.Serialization;
using RewriteService.Evaluation.Formatting;

namespace RewriteService.Evaluation.Results;

/// <summary>The queries that were asked, and how they fared without a rewrite.</summary>
public sealed record Workload
{
    /// <summary>The name of the log; null if the queries were generated.</summary>
    public string? Log { get; init; }

    public bool Generated => Log is null;

    public int Seed { get; init; }

    /// <summary>Those with at least one condition, or a word that counts.</summary>
    public int Queries { get; init; }

    public int FallShort { get; init; }

    public double ShareShort => (double)FallShort / Queries;

    public int MatchNothing { get; init; }

    /// <summary>How many the runs are measured on: those that fall short, or a sample of them.</summary>
    public int Evaluated { get; init; }

    /// <summary>Lines in which no word names a value, which leaves nothing to relax.</summary>
    public int WithoutConditions { get; init; }

    public int MinK { get; init; }

    public int MaxK { get; init; }

    public required IReadOnlyList<BadLine> BadLines { get; init; }

    /// <summary>The queries whose k and counts are in products.</summary>
    [JsonInclude]
    internal int ByProduct { get; init; }

    /// <summary>The queries with a word that counts.</summary>
    [JsonInclude]
    internal int WithWords { get; init; }

    /// <summary>What a sentence calls one of the things that are counted.</summary>
    internal string Unit => ByProduct == Queries ? "product" : "item";

    /// <summary>How a sentence says k: the number, if all the queries share one.</summary>
    internal string K => MinK == MaxK ? Figures.Number(MinK) : "k";
}

public sealed record BadLine(int Line, string Fault);

public sealed record TableSummary(string Name, string Snapshot, int Items, int Attributes, int Queries, int FallShort)
{
    /// <summary>Null if the table has none.</summary>
    [JsonInclude]
    internal int? Products { get; init; }
}

/// <summary>What is most often requested and not in the catalog.</summary>
/// <param name="Pairs">Two conditions that the catalog meets one by one, and never in one item.</param>
/// <param name="Words">Words that no item has; on a table without words, those that became no condition.</param>
public sealed record Gaps(IReadOnlyList<Gap> Values, IReadOnlyList<Gap> Pairs, IReadOnlyList<Gap> Words);

public sealed record Gap(string? Table, string Requested, int Queries = 1);
