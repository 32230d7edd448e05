using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Reading;

/// <summary>What a source says about a column, apart from its name and its fields.</summary>
internal sealed record ColumnHint
{
    public const string ShopSetting = "the shop system's own setting";

    /// <summary>From a row of units below the header.</summary>
    public string? Unit { get; init; }

    /// <summary>Why the column is of no use as an attribute.</summary>
    public string? LeaveOut { get; init; }

    /// <summary>The shop itself offers the column to shoppers, so it is an attribute however it looks.</summary>
    public bool IsOption { get; init; }

    /// <summary>The field of the index to filter on, where that is not the column.</summary>
    public string? Field { get; init; }

    public FieldType? FieldType { get; init; }
}
