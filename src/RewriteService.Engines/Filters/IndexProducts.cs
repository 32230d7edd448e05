using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>How a shop's index holds products: as one document each, or as variants that share a key.</summary>
internal static class IndexProducts
{
    /// <summary>A catalog whose variants are an array in their product is taken to be indexed that way too.</summary>
    public static bool AreDocuments(Table table) => table.Definition.VariantsPath is not null;

    /// <summary>Whether some items have no key, and so are each a product of their own.</summary>
    public static bool HaveLoneItems(Table table) =>
        table.ItemIndex?.Products is { Added: null } list && list.Count > list.Keys.Count;

    /// <summary>The field that variants share; null if the table names none.</summary>
    /// <param name="name">Its name in the index, if that is not the column's.</param>
    public static IndexField? KeyOf(Table table, string? name = null)
    {
        var column = table.Definition.ProductColumn;
        var attribute = table.Definition.Attributes.FirstOrDefault(one => Names.Same(one.Name, column ?? ""));
        return (name ?? attribute?.EffectiveField ?? column) is { } field
            ? new IndexField(field, FieldType.Text)
            : null;
    }
}
