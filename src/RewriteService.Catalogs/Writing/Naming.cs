using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Writing;

/// <summary>
/// The columns from which a table makes its keys. Each build may infer others, so a batch is stored with these.
/// </summary>
/// <param name="Id">Empty if items have no id of their own, and are named after their product.</param>
/// <param name="Product">Empty if there is no such column.</param>
/// <param name="Variants">The path of nested variants, or empty.</param>
internal sealed record Naming(string Id, string Product, string Variants)
{
    public static Naming Of(TableDefinition table) => new(
        ItemNamer.SharesIds(table) ? "" : table.IdColumn ?? "",
        table.ProductColumn ?? "",
        table.VariantsPath ?? "");

    /// <summary>Whether an edit that was made under this naming is about the same items under another.</summary>
    public bool Agrees(Naming other, Edit edit)
    {
        var isSameId = Names.Same(Id, other.Id);
        var isSameProduct = Names.Same(Product, other.Product) && Names.Same(Variants, other.Variants);
        return edit.Target switch
        {
            EditTarget.Product => isSameProduct,
            EditTarget.Item when Id.Length > 0 && !ItemNamer.MayBeMade(edit.Key) => isSameId,
            _ => isSameId && isSameProduct,
        };
    }

    /// <summary>The keys of a table.json that fix this naming, for a message.</summary>
    public string Settings()
    {
        (string Key, string Column)[] keys =
            [("id", Id.Length > 0 ? Id : Product), ("product", Product), ("variants", Variants)];
        return string.Join(", ", keys.Where(key => key.Column != "").Select(key => $"\"{key.Key}\": \"{key.Column}\""));
    }

    public string DescribeProducts() => Product.Length > 0 ? Excerpt.Of(Product) : "their record";

    /// <summary>What items are named by, for a message.</summary>
    public string Describe()
    {
        var product = DescribeProducts();
        var variant = Variants.Length > 0 ? $"the id, sku or options in {Excerpt.Of(Variants)}" : "their options";
        return (Id, Product + Variants) switch
        {
            ("", "") => "nothing",
            ("", _) => $"{product} and {variant}",
            (_, "") => Excerpt.Of(Id),
            _ => $"{Excerpt.Of(Id)} (products by {product})",
        };
    }
}
