using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Recounting;

/// <summary>What a caller knows an item and its product by. A blank key is none.</summary>
internal static class ItemKeys
{
    /// <summary>Variants out of a nested array go by their product's id.</summary>
    public static string? IdOf(CatalogItem item, Table table) =>
        table.Definition is { IdColumn: { } id, ProductColumn: { } product } && Names.Same(id, product)
            ? ProductOf(item)
            : Trimmed(item.Id);

    public static string? ProductOf(CatalogItem item) => Trimmed(item.Product);

    private static string? Trimmed(string? key) => string.IsNullOrWhiteSpace(key) ? null : key.Trim();
}
