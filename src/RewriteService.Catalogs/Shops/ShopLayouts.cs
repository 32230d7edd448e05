using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>Tells the shop systems by their headers, and holds the layouts that take only a few lines.</summary>
internal static partial class ShopLayouts
{
    /// <param name="open">Opens the export, for the layouts that a header alone does not prove.</param>
    public static ShopLayout? Of(ColumnSet columns, Func<RowReader> open) =>
        Shopify.LayoutOf(columns)
        ?? WooCommerce.LayoutOf(columns, open)
        ?? BigCommerce(columns)
        ?? Vendure(columns)
        ?? NamedParents("a Shopware", columns, "id", "parent_id", "product_number")
        ?? NamedParents("an Amazon", columns, "item_sku", "parent_sku", "parent_child")
        ?? NamedParents("an Amazon", columns, "Seller SKU", "Parent SKU", "Parentage")
        ?? Magento(columns)
        ?? Merchant(columns, open);

    /// <summary>The column Item says what each row is, and a product's variants, images and videos follow it.</summary>
    private static ShopLayout? BigCommerce(ColumnSet columns)
    {
        if (Find(columns, "Item", "Options", "Inventory Tracking") is not [var kind, var options, _])
        {
            return null;
        }

        var id = columns.IndexOf("ID");
        return new ShopLayout("a BigCommerce")
        {
            KinOf = row => row[kind].ToString().ToLowerInvariant() switch
            {
                "product" => new Kinship(RowRole.Parent, Keys: FirstFilled(row, id, columns.IndexOf("Name"), kind)),
                "variant" => new Kinship(RowRole.Item, Kinship.Above),
                "image" or "video" => new Kinship(RowRole.Extra),
                _ => new Kinship(RowRole.Item),
            },
            ProductColumn = "Product ID",
            NeedsParent = row => row[kind].Text.Equals("variant", StringComparison.OrdinalIgnoreCase),
            PassedOver = "Their parent products, images and videos",
            OwnColumns = [id],
            OptionsOf = (row, _) => Options(BigCommerceOption(), row, options),
            LeftOut = [(kind, ColumnHint.ShopSetting), .. ShopLayout.Unpacked(options)],
        };
    }

    /// <summary>A row with a name is a product and its first variant, and the rows below it are its others.</summary>
    private static ShopLayout? Vendure(ColumnSet columns)
    {
        var found = Find(columns, "name", "slug", "optionGroups", "optionValues");
        if (found is not [var name, var slug, var groups, var values])
        {
            return null;
        }

        int[] facets = [columns.IndexOf("facets"), columns.Find("variantFacets")];
        return new ShopLayout("a Vendure")
        {
            KinOf = row =>
                new Kinship(RowRole.Item, Kinship.Above, row[name].IsEmpty ? [] : [FirstFilled(row, slug, name)]),
            ProductColumn = columns[slug],
            NeedsParent = row => row[name].IsEmpty,
            OwnColumns = [.. Enumerable.Range(0, columns.Count)
                .Where(column => VendureVariantColumn().IsMatch(columns[column]))],
            OptionsOf = (row, parent) => parent[groups].ToString().Split('|')
                .Zip(row[values].ToString().Split('|'), (group, value) => new Option(group, value))
                .Concat(Options(VendureFacet(), row, facets)),
        };
    }

    /// <summary>A variant names its parent's row.</summary>
    /// <param name="names">The columns of the key and of the parent, and one that shows the system.</param>
    private static ShopLayout? NamedParents(string system, ColumnSet columns, params string[] names)
    {
        if (Array.ConvertAll(names, columns.IndexOf) is not [>= 0 and var key, >= 0 and var parent, >= 0])
        {
            return null;
        }

        return new ShopLayout(system)
        {
            KinOf = row => row[parent].IsEmpty
                ? new Kinship(RowRole.Parent, Keys: row[key].ToString())
                : new Kinship(RowRole.Item, row[parent].ToString()),
            ProductColumn = columns[parent],
            NeedsParent = row => !row[parent].IsEmpty,
        };
    }

    /// <summary>A configurable product lists the SKUs of its children, which know nothing of it.</summary>
    private static ShopLayout? Magento(ColumnSet columns)
    {
        var packed = columns.Find("additional_attributes");
        var layout = new ShopLayout("a Magento")
        {
            OptionsOf = (row, _) => Options(MagentoPair(), row, packed),
            OptionsAreColumns = true,
            LeftOut = ShopLayout.Unpacked(packed),
        };
        if (Find(columns, "sku", "configurable_variations") is not [var sku, var children])
        {
            return packed < 0 ? null : layout;
        }

        return layout with
        {
            KinOf = row => row[children].IsEmpty
                ? new Kinship(RowRole.Item, row[sku].ToString())
                : new Kinship(RowRole.Parent, Keys:
                    [row[sku].ToString(), .. Options(MagentoChild(), row, children).Select(child => child.Value)]),
            ProductColumn = "parent_sku",
            OwnColumns = [sku, children],
            LeftOut = ShopLayout.Unpacked(packed, children),
        };
    }

    /// <summary>Other shops keep prose under the name product_detail, so every field must fit.</summary>
    private static ShopLayout? Merchant(ColumnSet columns, Func<RowReader> open)
    {
        int[] packed =
            [.. Enumerable.Range(0, columns.Count).Where(column => MerchantColumn().IsMatch(columns[column]))];
        using var rows = packed.Length > 0 ? open() : null;
        while (rows?.Read() == true)
        {
            if (packed.Any(column => !rows[column].IsEmpty && !MerchantPair().IsMatch(rows[column].Text)))
            {
                return null;
            }
        }

        return rows is null ? null : new ShopLayout("a Google Merchant")
        {
            OptionsOf = (row, _) => Options(MerchantPair(), row, packed),
            OptionsAreColumns = true,
            LeftOut = ShopLayout.Unpacked(packed),
        };
    }

    /// <summary>The positions of the columns, or null unless all exist.</summary>
    private static int[]? Find(ColumnSet columns, params string[] names) =>
        Array.ConvertAll(names, columns.Find) is var found && found.Min() >= 0 ? found : null;

    private static string FirstFilled(Row row, params int[] columns) =>
        row[columns.First(column => !row[column].IsEmpty)].ToString();

    /// <param name="pair">Finds each option in a field, as the group "name" and one or more of "value".</param>
    private static IEnumerable<Option> Options(Regex pair, Row row, params int[] columns) =>
        from column in columns
        from match in pair.Matches(row[column].ToString())
        from value in match.Groups["value"].Captures
        select new Option(match.Groups["name"].Value.Trim('"', ' '), value.Value.Trim('"'));

    /// <summary>
    /// Nothing need stand between two options, and a swatch has its colour in brackets after its value.
    /// </summary>
    [GeneratedRegex(@"\|Name=(?<name>[^|]+)\|Value=(?<value>[^|]*?)(\[(#|http)[^\]|]*\])?\s*(Type=\w+(?=\|)|\||\z)")]
    private static partial Regex BigCommerceOption();

    /// <summary>category:Computers|brand:Acme</summary>
    [GeneratedRegex(@"(^|\|)(?<name>[^:|]+):(?<value>[^|]*)")]
    private static partial Regex VendureFacet();

    [GeneratedRegex("^(?i:option.?values|sku|price|stock|variant)", RegexOptions.CultureInvariant)]
    private static partial Regex VendureVariantColumn();

    /// <summary>color=Red,material=Wool|Silk</summary>
    [GeneratedRegex(@"\G(?<name>[^=]+)=((?<value>[^|]*?)\|)*?(?<value>[^|]*?)(,(?=[a-z][a-z0-9_]*=)|\z)")]
    private static partial Regex MagentoPair();

    /// <summary>sku=T1-S,size=S|sku=T1-M,size=M</summary>
    [GeneratedRegex(@"(^|[|,])\s*sku=(?<value>[^,|]+)")]
    private static partial Regex MagentoChild();

    [GeneratedRegex(@"^product[ _]detail( ?\(.*\))?( \d+)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MerchantColumn();

    /// <summary>Display:Size:55 in,General:Panel:OLED</summary>
    [GeneratedRegex(
        @"\G[^:,]{0,140}:(?<name>[^:,]{1,140}):(?<value>.*?)(,(?=[^:,]*:[^:,]+:)|\z)", RegexOptions.Singleline)]
    private static partial Regex MerchantPair();
}
