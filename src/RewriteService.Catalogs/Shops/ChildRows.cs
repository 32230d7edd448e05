using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>An export in which a variant names its parent's row, and leaves empty what it takes from there.</summary>
internal sealed class ChildRows(RowReader export, ChildRows.Layout layout, Dictionary<string, Row> parents, ReadContext context)
    : DerivedRows(export, context)
{
    private static readonly Layout[] Layouts =
    [
        new("a Shopware", Key: "id", Parent: "parent_id", Sign: "product_number"),
        new("an Amazon", Key: "item_sku", Parent: "parent_sku", Sign: "parent_child"),
        new("an Amazon", Key: "Seller SKU", Parent: "Parent SKU", Sign: "Parentage"),
    ];

    private readonly int _key = export.Columns.IndexOf(layout.Key);
    private readonly int _parent = export.Columns.IndexOf(layout.Parent);
    private long _passedOver;

    public static ShopAdapter? For(RowReader export)
    {
        var columns = export.Columns;
        if (Array.Find(Layouts, known => columns.Has(known.Key) && columns.Has(known.Parent) && columns.Has(known.Sign)) is not { } layout)
        {
            return null;
        }

        // Found beforehand, as a variant may come before its parent.
        Dictionary<string, Row> products = new(Names.Comparer);
        HashSet<string> named = new(Names.Comparer);
        while (export.Read())
        {
            if (!export[layout.Parent].IsEmpty)
            {
                named.Add(export[layout.Parent].ToString());
            }
            else
            {
                products.TryAdd(export[layout.Key].ToString(), export.Row.Clone());
            }
        }

        var parents = products.Where(product => named.Contains(product.Key)).ToDictionary(Names.Comparer);
        return (rows, context) => new ChildRows(rows, layout, parents, context);
    }

    protected override bool ReadRow()
    {
        while (CopyNext())
        {
            if (parents.TryGetValue(Row[_parent].ToString(), out var parent))
            {
                Row.FillFrom(parent);
            }

            if (!parents.ContainsKey(Inner[_key].ToString()))
            {
                return true;
            }

            _passedOver++;
        }

        WarnOfRowsPassedOver(layout.System, "Their parent products", _passedOver);
        return false;
    }

    /// <param name="Sign">A third column, which shows that the export is this system's.</param>
    internal sealed record Layout(string System, string Key, string Parent, string Sign);
}
