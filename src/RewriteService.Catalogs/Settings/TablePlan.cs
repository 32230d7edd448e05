using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Settings;

/// <summary>One table to be built, with nothing left to infer.</summary>
/// <param name="Key">The value of the column that splits the catalog; empty if none does.</param>
/// <param name="Attributes">How each attribute of the definition is read.</param>
/// <param name="Words">The definition's words, in as few settings as say the same.</param>
/// <param name="Items">How many items the first pass found.</param>
internal sealed record TablePlan(
    string Key,
    TableDefinition Definition,
    IReadOnlyList<AttributeSettings> Attributes,
    IReadOnlyList<WordSettings> Words,
    long Items);
