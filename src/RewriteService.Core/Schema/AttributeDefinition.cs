using System.Collections.ObjectModel;

namespace RewriteService.Core.Schema;

public sealed record AttributeDefinition
{
    public required string Name { get; init; }

    public required AttributeType Type { get; init; }

    /// <summary>The attribute's name in the search index, where that is not <see cref="Name"/>.</summary>
    public string? Field { get; init; }

    /// <summary>How the index holds the values, where that does not follow from <see cref="Type"/>.</summary>
    public FieldType? FieldType { get; init; }

    /// <summary>The unit of the index's numbers, where that is not <see cref="Unit"/>.</summary>
    public string? FieldUnit { get; init; }

    public string? Unit { get; init; }

    /// <summary>Whether a cell is a list, even if no item happens to have two values.</summary>
    public bool MultiValued { get; init; }

    /// <summary>Null stands for the default that <see cref="EffectiveDistance"/> gives.</summary>
    public DistanceKind? Distance { get; init; }

    /// <summary>Divides the gap between two numbers, in place of the requested number.</summary>
    public double? Scale { get; init; }

    public Preference? Prefer { get; init; }

    public double Weight { get; init; } = 1;

    public bool Locked { get; init; }

    /// <summary>A declared ranking of the values, such as S, M, L.</summary>
    public IReadOnlyList<string> Order { get; init; } = [];

    /// <summary>For a value, the other names that mean it, in the catalog and in requests alike.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Aliases { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    public string EffectiveField => Field ?? Name;

    public FieldType EffectiveFieldType =>
        FieldType ?? (Type == AttributeType.Numeric ? Schema.FieldType.Number : Schema.FieldType.Text);

    public DistanceKind EffectiveDistance => Distance ?? (
        Order.Count > 0 ? DistanceKind.Order
        : Type == AttributeType.Numeric ? DistanceKind.Relative
        : DistanceKind.Learned);
}

// Snapshots store the numbers of these enums, so a new member goes last.
public enum AttributeType
{
    Categorical,
    Numeric,
}

public enum FieldType
{
    Text,
    Number,
    Boolean,
}

public enum DistanceKind
{
    Relative,
    Table,
    Learned,
    Order,
}

/// <summary>The side of a requested number that costs nothing.</summary>
public enum Preference
{
    Lower,
    Higher,
}
