using RewriteService.Core.Schema;

namespace RewriteService.Core.Live;

/// <summary>One change to a table's items. Applying it again changes nothing more.</summary>
/// <param name="Key">An item's id, or a product's key.</param>
/// <param name="Item">Null to delete.</param>
/// <param name="Columns">The attributes and word columns to take from the item; null to take all of it.</param>
internal sealed record ItemChange(string Key, bool IsOfProduct, CatalogItem? Item, IReadOnlyCollection<string>? Columns)
{
    /// <summary>Adds an item, in place of any with its id.</summary>
    public static ItemChange Put(CatalogItem item) =>
        new(item.Id?.Trim() ?? throw new ArgumentException("The item has no id.", nameof(item)), false, item, null);

    /// <summary>Changes some columns of the items with an id, if there are any.</summary>
    public static ItemChange Patch(string id, CatalogItem item, IReadOnlyCollection<string> columns) =>
        new(id.Trim(), false, item, columns);

    public static ItemChange Delete(string id) => new(id.Trim(), false, null, null);

    public static ItemChange PatchProduct(string key, CatalogItem item, IReadOnlyCollection<string> columns) =>
        new(key.Trim(), true, item, columns);

    public static ItemChange DeleteProduct(string key) => new(key.Trim(), true, null, null);
}
