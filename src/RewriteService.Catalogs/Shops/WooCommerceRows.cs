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
    private const int RowsToGiveUpAfter = 50;

    private long _parents;

    public static ShopAdapter? For(RowReader export)
    {
        if (WooCommerceLayout.Of(export.Columns) is not { } layout)
        {
            return null;
        }

        Dictionary<string, Row> products = new(Names.Comparer);
        HashSet<(int Column, string Key)> references = [];
        var (count, known) = (0, 0);
        for (; (known > 0 || count < RowsToGiveUpAfter) && export.Read(); count++)
        {
            var type = layout.TypeOf(export.Row);
            known += type is null ? 0 : 1;
            if (type == "variable")
            {
                var product = export.Row.Clone();
                Array.ForEach(layout.KeysOf(product), key => products.TryAdd(key, product));
            }
            else if (type == "variation")
            {
                references.UnionWith(layout.ParentColumns(export.Row).Select(column => (column, export[column].ToString())));
            }
        }

        // Plug-ins add types of their own, so a header with attributes is proof enough.
        return known == 0 || (known < 0.9 * count && layout.Attributes.Length == 0) ? null : Adapter(layout, products, references);
    }

    protected override void ReadHeader()
    {
        base.ReadHeader();
        LeaveOut(layout.Type, ColumnHint.ShopSetting);
        LeaveOut(layout.Parent, "ids");
        LeaveOutOptions([.. layout.Attributes.SelectMany(columns => columns)]);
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

    /// <summary>The parent column is the one that names most products. A product that no variation names stays an item.</summary>
    private static ShopAdapter Adapter(WooCommerceLayout layout, Dictionary<string, Row> products, HashSet<(int Column, string Key)> fields)
    {
        var references = fields.Where(field => products.ContainsKey(field.Key)).GroupBy(field => field.Column).MaxBy(column => column.Count());
        var named = (references?.Select(field => products[field.Key]) ?? []).ToHashSet();
        var parents = products.Where(product => named.Contains(product.Value)).ToDictionary(Names.Comparer);
        return (rows, context) => new WooCommerceRows(rows, layout with { Parent = references?.Key ?? layout.Parent }, parents, context);
    }

    private void Inherit()
    {
        if (!products.TryGetValue(Inner[layout.Parent].ToString(), out var parent))
        {
            Context.Warn($"{Place}: the variation's parent product is not in the file, so it has only its own fields.");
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
