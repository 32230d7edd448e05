using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// Shopify's product CSV. Rows with one handle are one product: only the first has the product's own fields and the names of
/// its options, each row with a price or an option is a variant, and the others only add an image.
/// </summary>
internal sealed partial class ShopifyRows(
    RowReader export, ShopifyRows.Layout layout, Dictionary<string, Row> products, ReadContext context)
    : DerivedRows(export, context)
{
    private long _imageRows;

    public static ShopAdapter? For(RowReader export)
    {
        if (Layout.Of(export.Columns) is not { } layout)
        {
            return null;
        }

        // Found beforehand, as sorting in a spreadsheet can put a variant before its product.
        Dictionary<string, Row> products = new(Names.Comparer);
        while (export.Read())
        {
            if (!export[layout.Handle].IsEmpty && (!export[layout.Title].IsEmpty || !export[layout.Options[0].Name].IsEmpty))
            {
                products.TryAdd(export[layout.Handle].ToString(), export.Row.Clone());
            }
        }

        return (rows, context) => new ShopifyRows(rows, layout, products, context);
    }

    protected override void ReadHeader()
    {
        base.ReadHeader();
        foreach (var (name, value) in layout.Options)
        {
            LeaveOutOptions(name, value);
        }
    }

    protected override bool ReadRow()
    {
        while (CopyNext())
        {
            if (Array.Exists(layout.SignsOfVariant, column => !Row[column].IsEmpty))
            {
                Complete(products.GetValueOrDefault(Row[layout.Handle].ToString()));
                return true;
            }

            _imageRows++;
        }

        WarnOfRowsPassedOver("a Shopify", "Rows with only an image", _imageRows);
        return false;
    }

    [GeneratedRegex(
        @"^(variant |option\d value|image |product image|cost per item|price|compare.at|sku$|barcode|weight|inventory|unit price)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VariantColumn();

    private void Complete(Row? product)
    {
        foreach (var column in product is null ? [] : layout.ProductColumns.Where(column => Row[column].IsEmpty))
        {
            Row.Set(column, product![column]);
        }

        foreach (var (name, value) in layout.Options)
        {
            // A product without options still has one, Title, set to this.
            if (!Row[value].IsEmpty && !Row[value].Text.Equals("Default Title", StringComparison.OrdinalIgnoreCase))
            {
                Row.Set(OptionColumn(Row[name].IsEmpty ? Columns[value] : Row[name].ToString()), Row[value]);
            }
        }
    }

    internal sealed record Layout(int Handle, int Title, (int Name, int Value)[] Options, int[] ProductColumns, int[] SignsOfVariant)
    {
        public static Layout? Of(ColumnSet columns)
        {
            var handle = Math.Max(columns.Find("Handle"), columns.Find("URL handle"));
            var (title, price) = (columns.Find("Title"), columns.Find("Variant Price"));
            (int Name, int Value)[] options =
                [.. Enumerable.Range(1, 3).Select(n => (columns.Find($"Option{n} Name"), columns.Find($"Option{n} Value")))];
            return handle < 0 || (options[0].Value < 0 && price < 0) ? null : new Layout(
                handle,
                title,
                options,
                [.. Enumerable.Range(0, columns.Count).Where(column => !VariantColumn().IsMatch(columns[column]))],
                [title, price, columns.Find("Price"), columns.Find("Variant SKU"), columns.Find("SKU"),
                    .. options.Select(option => option.Value)]);
        }
    }
}
