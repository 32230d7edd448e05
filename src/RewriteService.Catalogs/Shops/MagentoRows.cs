using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>Magento's product CSV, which packs most of what shoppers filter on into one cell: color=Red,material=Wool|Silk.</summary>
internal sealed partial class MagentoRows(RowReader export, int packed, ReadContext context) : DerivedRows(export, context)
{
    public static ShopAdapter? For(RowReader export) =>
        export.Columns.IndexOf("additional_attributes") is >= 0 and var packed
            ? (rows, context) => new MagentoRows(rows, packed, context)
            : null;

    protected override void ReadHeader()
    {
        base.ReadHeader();
        LeaveOut(packed, "its options became attributes");
    }

    protected override bool ReadRow()
    {
        if (!CopyNext())
        {
            return false;
        }

        foreach (var pair in PairStart().Split(Inner[packed].ToString()))
        {
            if (pair.Split('=', 2) is [var name, var values])
            {
                var column = Columns.GetOrAdd(name);
                Array.ForEach(values.Split('|'), value => Row.Add(column, value.Trim('"')));
            }
        }

        return true;
    }

    [GeneratedRegex(",(?=[a-z][a-z0-9_]*=)")]
    private static partial Regex PairStart();
}
