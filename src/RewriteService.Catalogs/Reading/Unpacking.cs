namespace RewriteService.Catalogs.Reading;

/// <summary>How one pass turns nested fields into rows.</summary>
internal sealed record Unpacking
{
    /// <summary>The path of the array whose elements each get a row.</summary>
    public string? Variants { get; init; }

    /// <summary>The keys that a variant may have, and so takes from its parent where it lacks them.</summary>
    public IReadOnlySet<string> VariantKeys { get; init; } = new HashSet<string>();

    /// <summary>The columns that the settings name, which stay even if they are unpacked into others.</summary>
    public IReadOnlyList<string> Listed { get; init; } = [];

    /// <summary>Takes each record's nested fields in place of any row, until it returns false.</summary>
    public Func<IReadOnlyList<Node>, bool>? Survey { get; init; }
}
