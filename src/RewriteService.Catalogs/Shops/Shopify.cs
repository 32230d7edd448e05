using System.Text.RegularExpressions;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// Rows with one handle are one product. Only the first has the product's own fields and the names of its options, each
/// row with a price or an option is a variant, and the others only add an image.
/// </summary>
internal static partial class Shopify
{
    public static ShopLayout? LayoutOf(ColumnSet columns)
    {
        var handle = Math.Max(columns.Find("Handle"), columns.Find("URL handle"));
        var title = columns.Find("Title");
        var price = columns.Find("Variant Price");
        int[] names = [.. Enumerable.Range(1, 3).Select(number => columns.Find($"Option{number} Name"))];
        int[] values = [.. Enumerable.Range(1, 3).Select(number => columns.Find($"Option{number} Value"))];
        int[] signs =
            [title, price, columns.Find("Price"), columns.Find("Variant SKU"), columns.Find("SKU"), .. values];
        return handle < 0 || (values[0] < 0 && price < 0) ? null : new ShopLayout("a Shopify")
        {
            KinOf = row => new Kinship(
                signs.All(column => row[column].IsEmpty) ? RowRole.Extra : RowRole.Item,
                row[handle].ToString(),
                row[title].IsEmpty && row[names[0]].IsEmpty ? [] : [row[handle].ToString()]),
            ProductColumn = columns[handle],
            NeedsParent = row => title >= 0 && row[title].IsEmpty,
            PassedOver = "Rows with only an image",
            OwnColumns =
                [.. Enumerable.Range(0, columns.Count).Where(column => VariantColumn().IsMatch(columns[column]))],
            OptionsOf = (row, parent) =>
                from option in names.Zip(values, (name, value) => (Name: name, Value: value))
                let value = row[option.Value].ToString()
                where value.Length > 0 && !Names.Same(value, NumberedOptions.NoValue)
                let name = (row[option.Name].IsEmpty ? parent : row)[option.Name].ToString()
                select new Option(name.Length > 0 ? name : columns[option.Value], value),
            LeftOut = ShopLayout.Unpacked([.. names, .. values]),
        };
    }

    [GeneratedRegex(
        @"^(variant |option\d value|image |product image|cost per item|price|compare.at|sku$|barcode|weight|inventory"
        + "|unit price)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VariantColumn();
}
