using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// WooCommerce's product CSV. A variable product is not an item; its variations are, and each takes from it whatever it leaves
/// empty. So a variation for "any size" has all of the product's sizes.
/// </summary>
internal sealed partial class WooCommerceRows(
    RowReader export, WooCommerceLayout layout, Dictionary<string, Row> products, ReadContext context)
    : DerivedRows(export, context)
{
    private long _parents;

    public static ShopAdapter? For(RowReader export)
    {
        if (WooCommerceLayout.Of(export.Columns) is not { } layout || !export.Read() || layout.TypeOf(export.Row) is null)
        {
            return null;
        }

        Dictionary<string, Row> products = new(Names.Comparer);
        HashSet<string> named = new(Names.Comparer);
        do
        {
            var type = layout.TypeOf(export.Row);
            if (type == "variable")
            {
                var product = export.Row.Clone();
                Array.ForEach(layout.KeysOf(export.Row), key => products.TryAdd(key, product));
            }
            else if (type == "variation")
            {
                named.UnionWith(layout.ParentColumns(export.Row).Select(column => export[column].ToString()));
            }
        }
        while (export.Read());

        // A product whose variations are not in the file stays an item.
        var parents = products.Where(product => layout.KeysOf(product.Value).Any(named.Contains)).ToDictionary(Names.Comparer);
        return (rows, context) => new WooCommerceRows(rows, layout, parents, context);
    }

    protected override void ReadHeader()
    {
        base.ReadHeader();
        LeaveOut(layout.Type, "the shop system's own setting");
        foreach (var column in layout.Attributes.SelectMany(columns => columns))
        {
            LeaveOut(column, "its options became attributes");
        }
    }

    protected override bool ReadRow()
    {
        while (CopyNext())
        {
            var type = layout.TypeOf(Row);
            if (type == "variable" && layout.KeysOf(Row).Any(products.ContainsKey))
            {
                _parents++;
                continue;
            }

            AddOptions(Inner.Row);
            if (type == "variation")
            {
                Inherit();
            }

            return true;
        }

        if (_parents > 0)
        {
            Context.Warn($"{Source} is a WooCommerce export, so each variation is an item. Their parent products are not: {_parents:N0}.");
        }

        return false;
    }

    /// <summary>A comma parts values, unless a backslash is before it.</summary>
    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex ValueSeparator();

    private void Inherit()
    {
        var parent = layout.ParentColumns(Inner.Row).Select(column => products.GetValueOrDefault(Inner[column].ToString())).FirstOrDefault(
            product => product is not null);
        if (parent is null)
        {
            Context.Warn($"{Place}: the variation's parent product is not in the file, so it has only its own cells.");
            return;
        }

        foreach (var column in parent.FilledColumns().Where(column => column != layout.Id && column != layout.Sku && Row[column].IsEmpty))
        {
            Row.Set(column, parent[column]);
        }

        AddOptions(parent);
    }

    private void AddOptions(Row source)
    {
        foreach (var attribute in layout.Attributes.Where(attribute => !source[attribute[0]].IsEmpty))
        {
            var column = OptionColumn(source[attribute[0]].ToString());
            foreach (var value in Row[column].IsEmpty ? ValueSeparator().Split(source[attribute[1]].ToString()) : [])
            {
                Row.Add(column, value.Replace("\\,", ","));
            }
        }
    }
}
