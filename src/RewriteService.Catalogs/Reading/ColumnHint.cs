using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Reading;

/// <summary>What a source says about a column, apart from its name and its fields.</summary>
internal sealed record ColumnHint
{
    public const string ShopSetting = "the shop system's own setting";
    public const string NotSearchable = "stored, but not searchable";
    public const string Analysed = "analysed text with no keyword subfield";
    public const string Unpacked = "its options became attributes";

    /// <summary>From a row of units below the header.</summary>
    public string? Unit { get; init; }

    /// <summary>Why the column is of no use as an attribute.</summary>
    public string? LeaveOut { get; init; }

    /// <summary>The shop itself offers the column to shoppers, so it is an attribute however it looks.</summary>
    public bool IsOption { get; init; }

    /// <summary>The field of the index to filter on, where that is not the column.</summary>
    public string? Field { get; init; }

    public FieldType? FieldType { get; init; }

    /// <summary>The path of the index's nested field that this is, or lies in.</summary>
    public string? NestedIn { get; init; }

    /// <summary>The items have one value for it, but their parents do not.</summary>
    public bool VariesInExport { get; init; }

    /// <summary>For an object, what holds for the fields in it that have no hint of their own.</summary>
    public ColumnHint? OfUnknownFields { get; init; }
}
