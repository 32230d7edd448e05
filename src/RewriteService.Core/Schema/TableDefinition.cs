using RewriteService.Core.Words;

namespace RewriteService.Core.Schema;

/// <summary>
/// What a table is made of, once inference has filled every gap. A snapshot stores it, so it holds no secret.
/// </summary>
public sealed record TableDefinition
{
    public const double DefaultDependencyThreshold = 0.9;

    public required string Name { get; init; }

    /// <summary>Words that point a text query at this table.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public required IReadOnlyList<AttributeDefinition> Attributes { get; init; }

    /// <summary>The column that identifies an item.</summary>
    public string? IdColumn { get; init; }

    /// <summary>Whether the table keeps its joint histogram, and with it exact counts.</summary>
    public bool Joint { get; init; } = true;

    /// <summary>A conditional probability above this is stored as a dependency.</summary>
    public double DependencyThreshold { get; init; } = DefaultDependencyThreshold;

    public IReadOnlyList<IgnoredColumn> Ignored { get; init; } = [];

    /// <summary>The columns whose words count, beside the attributes' values. With none, no words count.</summary>
    internal IReadOnlyList<WordColumn> Words { get; init; } = [];

    /// <summary>For stems and stop words; null is English.</summary>
    internal string? Language { get; init; }

    /// <summary>The column that the variants of one product share.</summary>
    internal string? ProductColumn { get; init; }

    /// <summary>The path of the nested array whose elements are the variants.</summary>
    internal string? VariantsPath { get; init; }

    /// <summary>Whether the search index matches conditions within one element of that array.</summary>
    internal bool IsNested { get; init; }

    /// <summary>What is counted for a request that does not say.</summary>
    internal CountBy CountBy { get; init; }

    /// <summary>How the catalog's rows are read, so that a written row can be read alike. Core only keeps it.</summary>
    internal string? Reading { get; init; }

    internal bool HasProducts => ProductColumn is not null || VariantsPath is not null;
}

/// <param name="Field">Its name in the search index, where that is not the column's.</param>
/// <param name="IsProse">A description, whose words say less of what the item is than those of a title.</param>
internal sealed record WordColumn(string Column, string? Field = null, bool IsProse = false)
{
    public string EffectiveField => Field ?? Column;

    public Place Place => IsProse ? Place.Prose : Place.Title;
}

/// <summary>What k and every count are in. Snapshots store the numbers.</summary>
internal enum CountBy
{
    Item,
    Product,
}

/// <summary>A column of the catalog that did not become an attribute, and why.</summary>
public sealed record IgnoredColumn(string Column, string Reason);
