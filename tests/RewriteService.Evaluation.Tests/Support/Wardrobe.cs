using RewriteService.Core.Schema;

namespace RewriteService.Evaluation.Tests.Support;

/// <summary>Small catalogs with ids, titles and products.</summary>
internal static class Wardrobe
{
    public static Shop Of(CountBy countBy, params IEnumerable<CatalogItem> items) => new(
        new TableDefinition
        {
            Name = "wardrobe",
            IdColumn = "sku",
            ProductColumn = "style",
            CountBy = countBy,
            Words = [new("title"), new("story", IsProse: true)],
            Attributes = [Shop.Categorical("color"), Shop.Numeric("size")],
        },
        [.. items]);

    public static CatalogItem Item(
        string id, string? product, string title, string color, int size, string story = "") =>
        new(id, [[color], [size]], [new("title", title), new("story", story)]) { Product = product };
}
