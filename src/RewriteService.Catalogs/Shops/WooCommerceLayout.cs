using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

/// <summary>
/// Where a WooCommerce export keeps what. Its header is in the shop's language, so columns are known by their English name,
/// or else by their place or their fields, which are the same everywhere.
/// </summary>
/// <param name="Attributes">Each attribute's columns: its name, its values, then settings.</param>
internal sealed partial record WooCommerceLayout(int Id, int Type, int Sku, int Parent, int[][] Attributes)
{
    /// <summary>Null if the header cannot be WooCommerce's. The fields of the type column have the last word.</summary>
    public static WooCommerceLayout? Of(ColumnSet columns)
    {
        int[][] attributes =
        [
            .. from column in Enumerable.Range(0, columns.Count)
               let number = Number().Match(columns[column]).Value
               where number.Length > 0 && AttributeWord().IsMatch(columns[column])
               group column by number into attribute
               where attribute.Count() > 1
               select attribute.OrderBy(column => Rank(columns[column])).ToArray(),
        ];
        var (id, type, sku) = (columns.IndexOf("ID"), columns.IndexOf("Type"), columns.IndexOf("SKU"));
        if (type >= 0 && (columns.Has("Regular price") || columns.Has("Parent") || attributes.Length > 0))
        {
            return new WooCommerceLayout(id, type, sku < 0 && type == 1 ? 2 : sku, columns.IndexOf("Parent"), attributes);
        }

        return (id == 0 || attributes.Length > 0) && columns.Count > 5 ? new WooCommerceLayout(0, 1, 2, -1, attributes) : null;
    }

    /// <summary>The product type, without the "virtual" and "downloadable" that may follow it; null for a word of no known type.</summary>
    public string? TypeOf(Row row) =>
        TypeWord().Match(row[Type].ToString()) is { Success: true } type ? type.Value.ToLowerInvariant() : null;

    /// <summary>The ways in which a variation can name this product.</summary>
    public string[] KeysOf(Row product) =>
        product[Sku].IsEmpty ? [$"id:{product[Id].Text}"] : [$"id:{product[Id].Text}", product[Sku].ToString()];

    /// <summary>The columns in which a variation may name its product.</summary>
    public IEnumerable<int> ParentColumns(Row variation) =>
        Parent >= 0 ? [Parent] : variation.FilledColumns().Where(column => column > Sku + 1);

    private static int Rank(string column) =>
        column.EndsWith(" name", StringComparison.OrdinalIgnoreCase) ? 0
            : column.EndsWith(" value(s)", StringComparison.OrdinalIgnoreCase) ? 1
            : 2;

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    [GeneratedRegex("att?ribu|atrybut|атт?рибут|eigenschap|eigenschaft|egenskap|nitelik|vlastnost"
        + "|属性", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AttributeWord();

    [GeneratedRegex("^(simple|variable|variation|grouped|external)(?=$|,)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TypeWord();
}
