using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// BigCommerce's product CSV. The column Item says what each row is, and a product's variants, images and videos follow it.
/// </summary>
/// <param name="parents">The lines of the products that have variants.</param>
internal sealed partial class BigCommerceRows(RowReader export, int kind, int options, HashSet<long> parents, ReadContext context)
    : DerivedRows(export, context)
{
    private readonly Row _product = new();
    private long _passedOver;

    public static ShopAdapter? For(RowReader export)
    {
        var (kind, options) = (export.Columns.IndexOf("Item"), export.Columns.IndexOf("Options"));
        if (kind < 0 || options < 0 || !export.Columns.Has("Inventory Tracking"))
        {
            return null;
        }

        HashSet<long> parents = [];
        for (long product = 0; export.Read();)
        {
            product = Is(export[kind], "Product") ? export.Line : product;
            if (Is(export[kind], "Variant"))
            {
                parents.Add(product);
            }
        }

        return (rows, context) => new BigCommerceRows(rows, kind, options, parents, context);
    }

    protected override void ReadHeader()
    {
        base.ReadHeader();
        LeaveOut(kind, ColumnHint.ShopSetting);
        LeaveOutOptions(options);
    }

    protected override bool ReadRow()
    {
        while (CopyNext())
        {
            if (Is(Row[kind], "Product"))
            {
                _product.CopyFrom(Row);
            }
            else if (Is(Row[kind], "Variant"))
            {
                Row.FillFrom(_product);
                foreach (Match option in Option().Matches(Inner[options].ToString()))
                {
                    Row.Add(OptionColumn(option.Groups["name"].Value), option.Groups["value"].ValueSpan);
                }
            }

            if (!parents.Contains(Line) && !Is(Row[kind], "Image") && !Is(Row[kind], "Video"))
            {
                return true;
            }

            _passedOver++;
        }

        WarnOfRowsPassedOver("a BigCommerce", "Their parent products, images and videos", _passedOver);
        return false;
    }

    private static bool Is(Field field, string kind) => field.Text.Equals(kind, StringComparison.OrdinalIgnoreCase);

    /// <summary>Nothing need stand between two options, and a swatch has its colour in brackets after its value.</summary>
    [GeneratedRegex(@"\|Name=(?<name>[^|]+)\|Value=(?<value>[^|]*?)(\[(#|http)[^\]|]*\])?\s*(Type=\w+(?=\|)|\||\z)")]
    private static partial Regex Option();
}
