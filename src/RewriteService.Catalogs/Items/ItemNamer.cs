using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

internal enum IdOrigin
{
    Own,
    Named,
    Numbered,
}

/// <summary>Gives each row of one pass its product and its id.</summary>
internal sealed partial class ItemNamer(TableDefinition table, RowReader rows)
{
    private readonly NamedColumn _id = new(rows, table.IdColumn is { } id ? [id] : []);
    private readonly NamedColumn _product = new(rows, table.ProductColumn is { } product ? [product] : []);
    private readonly NamedColumn _variant = new(rows, $"{table.VariantsPath}.id", $"{table.VariantsPath}.sku");
    private readonly Dictionary<string, int> _made = [];

    public bool IdIsShared { get; } = SharesIds(table);

    public IdOrigin LastId { get; private set; }

    /// <summary>Empty for an item that is a product of its own.</summary>
    public ReadOnlySpan<char> Product => table.HasProducts ? KeyOf(_product.Field) : [];

    /// <summary>Whether the id column is the product's, so that its variants need ids of their own.</summary>
    public static bool SharesIds(TableDefinition table) => table.IdColumn is { } column
        && (column == table.ProductColumn
            || (table.VariantsPath is not null && !Node.IsUnder(column, table.VariantsPath)));

    /// <summary>False for an id that is surely an item's own, and not made of its product's key.</summary>
    public static bool MayBeMade(string id) => id.Contains('/');

    /// <summary>The brackets tell a position from a SKU or a size that is a number.</summary>
    public static string Numbered(string id, int number) => $"{id}/[{number}]";

    /// <summary>Whether an id or a product's key holds a position, which another export may give to another.</summary>
    public static bool IsNumbered(string key) => Position().IsMatch(key);

    /// <summary>
    /// Call it once for each row. A variant with no id of its own is named after its product and its SKU or its
    /// options, which outlast a change of order or of price. Failing those it is numbered.
    /// </summary>
    public ReadOnlySpan<char> NextId()
    {
        var own = _id.Field;
        if ((!IdIsShared && !own.IsEmpty) || Product.IsEmpty)
        {
            LastId = IdOrigin.Own;
            return TextOf(own);
        }

        var name = _variant.Field.IsEmpty ? Options() : _variant.Field.ToString();
        LastId = name.Length == 0 ? IdOrigin.Numbered : IdOrigin.Named;
        var id = name.Length == 0 ? Product.ToString() : $"{Product}/{name}";
        var number = _made[id] = _made.GetValueOrDefault(id) + 1;
        return name.Length > 0 && number == 1 ? id : Numbered(id, number);
    }

    [GeneratedRegex(@"(^|/)\[[0-9]+\](/|$)")]
    private static partial Regex Position();

    private static ReadOnlySpan<char> TextOf(Field field) => field.IsList ? field.ToString() : field.Text;

    /// <summary>Nested variants belong together even if their record has no id.</summary>
    private ReadOnlySpan<char> KeyOf(Field product) =>
        product.IsEmpty && rows.Row.Record > 0 ? $"[{rows.Row.Record}]" : TextOf(product);

    private string Options() => string.Join('/', rows.Row.FilledColumns()
        .Where(column => rows.Columns.Hints.GetValueOrDefault(rows.Columns[column]) is { IsOption: true })
        .OrderBy(column => rows.Columns[column], Names.Comparer)
        .Select(column => rows[column].ToString()));
}
