using System.Collections.ObjectModel;
using RewriteService.Core.Values;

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

    /// <summary>
    /// Divides the gap between two numbers, in place of the requested number. In days for a date, and km for a place.
    /// </summary>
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

    public FieldType EffectiveFieldType => FieldType ?? (Type, DateFormat) switch
    {
        (AttributeType.Categorical, _) => Schema.FieldType.Text,
        (AttributeType.Geo, _) => Schema.FieldType.Geo,
        (AttributeType.Date, DateFormat.Seconds) => Schema.FieldType.Seconds,
        (AttributeType.Date, DateFormat.Milliseconds) => Schema.FieldType.Milliseconds,
        (AttributeType.Date, _) when !DateFormat.IsNumeric() => Schema.FieldType.Date,
        _ => Schema.FieldType.Number,
    };

    public DistanceKind EffectiveDistance => Distance ?? this switch
    {
        { PathSeparator: not null } => DistanceKind.Tree,
        { Order.Count: > 0 } => DistanceKind.Order,
        { IsStoredAsNumbers: true } => DistanceKind.Relative,
        _ => DistanceKind.Learned,
    };

    /// <summary>How the catalog writes a date. A request may write it in the same way.</summary>
    internal DateFormat DateFormat { get; init; }

    /// <summary>For a place that came from two columns, their fields in the search index.</summary>
    internal CoordinateFields? Coordinates { get; init; }

    /// <summary>What parts the levels of a label, if the labels make a tree.</summary>
    internal string? PathSeparator { get; init; }

    /// <summary>A date is stored as its Unix milliseconds, and a place as its position on a curve.</summary>
    internal bool IsStoredAsNumbers => Type != AttributeType.Categorical;

    /// <summary>A stored number as text, where the catalog's own spelling is not known.</summary>
    internal string Spell(double number) =>
        Type == AttributeType.Date ? Dates.ToIso(number) : new Scalar(number).ToString();

    internal bool CanStore(double number) => Type switch
    {
        AttributeType.Date => double.IsInteger(number) && Dates.IsInCalendar(number),
        AttributeType.Geo =>
            number is >= 0 and < 1L << 53 && double.IsInteger(number) && GeoPoint.FromNumber(number).IsValid,
        _ => Math.Abs(number) <= Limits.MaxMagnitude,
    };
}

internal sealed record CoordinateFields(string Lat, string Lon);

// Snapshots store the numbers of these enums, so a new member goes last.
public enum AttributeType
{
    Categorical,
    Numeric,
    Date,
    Geo,
}

public enum FieldType
{
    Text,
    Number,
    Boolean,
    Date,
    Seconds,
    Milliseconds,
    Geo,
}

public enum DistanceKind
{
    Relative,
    Table,
    Learned,
    Order,
    Tree,
}

/// <summary>The side of a requested number that costs nothing.</summary>
public enum Preference
{
    Lower,
    Higher,
}
