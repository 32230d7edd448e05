namespace RewriteService.Core.Schema;

/// <summary>What a table is made of, once inference has filled every gap. A snapshot stores it, so it holds no secret.</summary>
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
}

/// <summary>A column of the catalog that did not become an attribute, and why.</summary>
public sealed record IgnoredColumn(string Column, string Reason);
