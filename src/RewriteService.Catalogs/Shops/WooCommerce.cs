using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// A variation names its variable product, so one for "any size" has all of the product's sizes. The header is in the
/// shop's language: columns are known by their English name, or else by their place or their fields.
/// </summary>
internal sealed partial record WooCommerce(int Id, int Type, int Sku)
{
    private const int RowsToGiveUpAfter = 50;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static ShopLayout? LayoutOf(ColumnSet columns, Func<RowReader> open)
    {
        var attributes = AttributeColumns(columns);
        if (Of(columns, attributes.Length > 0) is not { } shop)
        {
            return null;
        }

        using var rows = open();
        if (shop.FindParentColumn(rows, attributes.Length > 0) is not { } parent)
        {
            return null;
        }

        return new ShopLayout("a WooCommerce")
        {
            KinOf = row => shop.TypeOf(row) switch
            {
                "variable" => new Kinship(RowRole.Parent, Keys: shop.KeysOf(row)),
                "variation" => new Kinship(RowRole.Item, row[parent].ToString()),
                _ => new Kinship(RowRole.Item),
            },
            ProductColumn = parent < 0 ? null : columns[parent],
            NeedsParent = row => shop.TypeOf(row) == "variation",
            OwnColumns = [shop.Id, shop.Sku],
            OptionsOf = (row, _) =>
                from attribute in attributes
                from value in ValueSeparator().Split(row[attribute[1]].ToString())
                select new Option(row[attribute[0]].ToString(), value.Replace("\\,", ",")),
            LeftOut =
            [
                (shop.Type, ColumnHint.ShopSetting),
                (parent, "ids"),
                .. ShopLayout.Unpacked(attributes.SelectMany(attribute => attribute)),
            ],
        };
    }

    /// <summary>Null if the header cannot be WooCommerce's.</summary>
    private static WooCommerce? Of(ColumnSet columns, bool hasAttributes)
    {
        var id = columns.IndexOf("ID");
        var type = columns.IndexOf("Type");
        var sku = columns.IndexOf("SKU");
        if (type >= 0 && (columns.Has("Regular price") || columns.Has("Parent") || hasAttributes))
        {
            return new WooCommerce(id, type, sku < 0 && type == 1 ? 2 : sku);
        }

        return (id == 0 || hasAttributes) && columns.Count > 5 ? new WooCommerce(0, 1, 2) : null;
    }

    /// <summary>Each attribute's columns: its name, its values, then settings.</summary>
    private static int[][] AttributeColumns(ColumnSet columns) =>
    [
        .. from column in Enumerable.Range(0, columns.Count)
           let number = Number().Match(columns[column]).Value
           where number.Length > 0 && AttributeWord().IsMatch(columns[column])
           group column by number into attribute
           where attribute.Count() > 1
           select attribute
               .OrderByDescending(column => columns[column].EndsWith(" name", StringComparison.OrdinalIgnoreCase))
               .ThenByDescending(column => columns[column].EndsWith(" value(s)", StringComparison.OrdinalIgnoreCase))
               .ToArray(),
    ];

    /// <summary>
    /// The column in which variations name most products, or -1. Null if the types are not WooCommerce's.
    /// </summary>
    private int? FindParentColumn(RowReader rows, bool hasAttributes)
    {
        var named = rows.Columns.IndexOf("Parent");
        HashSet<string> products = new(Names.Comparer);
        HashSet<(int Column, string Key)> references = [];
        var count = 0;
        var known = 0;
        for (; (known > 0 || count < RowsToGiveUpAfter) && rows.Read(); count++)
        {
            var type = TypeOf(rows.Row);
            known += type is null ? 0 : 1;
            products.UnionWith(type == "variable" ? KeysOf(rows.Row) : []);
            var candidates = type == "variation" && named < 0 ? rows.Row.FilledColumns() : [];
            references.UnionWith(
                candidates.Where(column => column > Sku + 1).Select(column => (column, rows[column].ToString())));
        }

        // Plug-ins add types of their own, so a header with attributes is proof enough.
        if (known == 0 || (known < 0.9 * count && !hasAttributes))
        {
            return null;
        }

        var columns = references.Where(field => products.Contains(field.Key)).GroupBy(field => field.Column);
        return columns.MaxBy(column => column.Count())?.Key ?? named;
    }

    /// <summary>
    /// The product type, without the "virtual" and "downloadable" that may follow it; null if unknown.
    /// </summary>
    private string? TypeOf(Row row) =>
        TypeWord().Match(row[Type].ToString()) is { Success: true } type ? type.Value.ToLowerInvariant() : null;

    private string[] KeysOf(Row product) =>
        product[Sku].IsEmpty ? [$"id:{product[Id].Text}"] : [product[Sku].ToString(), $"id:{product[Id].Text}"];

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    [GeneratedRegex("att?ribu|atrybut|атт?рибут|eigenschap|eigenschaft|egenskap|nitelik|vlastnost|属性", AnyCase)]
    private static partial Regex AttributeWord();

    [GeneratedRegex("^(simple|variable|variation|grouped|external)(?=$|,)", AnyCase)]
    private static partial Regex TypeWord();

    /// <summary>A comma parts values, unless a backslash is before it.</summary>
    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex ValueSeparator();
}
