using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Writing;

/// <summary>Journals store the numbers.</summary>
internal enum EditVerb : byte
{
    Put,
    Patch,
    Delete,
}

/// <summary>What an edit's key names. Journals store the numbers.</summary>
[Flags]
internal enum EditTarget : byte
{
    Item = 1,
    Product = 2,
}

/// <summary>
/// One change, in the catalog's own columns and spellings. It outlives the table that it was made for: a rebuilt one
/// may have other attributes or units, and reads it afresh.
/// </summary>
internal sealed record Edit(EditVerb Verb, EditTarget Target, string Key)
{
    /// <summary>The product of an item that is put, where its fields name none.</summary>
    public string? Product { get; init; }

    public IReadOnlyList<EditField> Fields { get; init; } = [];
}

/// <param name="Text">Empty where a patch empties the column.</param>
internal readonly record struct EditField(
    string Column, string Text, FieldKind Kind = FieldKind.Text, bool IsList = false);

/// <summary>The body of one write, read.</summary>
/// <param name="Items">How many items or ids it listed.</param>
/// <param name="Origins">For each edit, the position in the body of the item that it came from.</param>
internal sealed record EditBatch(
    int Items, IReadOnlyList<Edit> Edits, IReadOnlyList<int> Origins, IReadOnlyList<string> Warnings)
{
    /// <summary>Whether it puts whole products, and so does the same whatever variants they had.</summary>
    public bool ReplacesProducts { get; init; }
}
