using RewriteService.Core.Values;

namespace RewriteService.Core.Schema;

/// <summary>One row of a catalog as it was understood, for whoever needs items and not statistics.</summary>
/// <param name="Id">The cell of the id column, if the table has one.</param>
/// <param name="Values">
/// For each attribute, in the table's order: none for a missing cell, text as the catalog spells it, numbers in the
/// attribute's unit.
/// </param>
/// <param name="OtherFields">The cells that are not attributes (title, description, link), by column name.</param>
/// <param name="Count">How many items the row stands for: more than one in a pre-grouped catalog.</param>
public sealed record CatalogItem(
    string? Id,
    IReadOnlyList<IReadOnlyList<Scalar>> Values,
    IReadOnlyList<KeyValuePair<string, string>> OtherFields,
    int Count = 1)
{
    /// <summary>The key that the item shares with the other variants of its product.</summary>
    internal string? Product { get; init; }

    /// <summary>The word columns without their markup, where they have some.</summary>
    internal IReadOnlyList<KeyValuePair<string, string>>? PlainTexts { get; init; }

    /// <summary>The text whose words count.</summary>
    internal string? TextOf(WordColumn column) =>
        (PlainTexts ?? []).Concat(OtherFields).FirstOrDefault(other => Names.Same(other.Key, column.Column)).Value;
}
