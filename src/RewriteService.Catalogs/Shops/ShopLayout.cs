using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Shops;

internal enum RowRole
{
    Item,

    /// <summary>An item only if it has no children.</summary>
    Parent,

    /// <summary>An image, a translation or the like.</summary>
    Extra,
}

/// <summary>Where one row stands in its family.</summary>
/// <param name="Parent">The key of the row that it takes from, which may be itself.</param>
/// <param name="Keys">The keys by which children find it. The first is the product's.</param>
internal readonly record struct Kinship(RowRole Role, string? Parent = null, params string[] Keys)
{
    /// <summary>Stands for the key of the nearest row that has keys, from this one upwards.</summary>
    public const string Above = "\0";
}

/// <summary>An attribute that a field names. A name may come several times, for a list.</summary>
internal readonly record struct Option(string Name, string Value);

/// <summary>What one shop system's export means by its columns. <see cref="ShopRows"/> reads them all alike.</summary>
/// <param name="System">With its article: "a Shopify".</param>
internal sealed record ShopLayout(string System)
{
    /// <summary>Null where rows have nothing to do with each other.</summary>
    public Func<Row, Kinship>? KinOf { get; init; }

    /// <summary>The column that gets the product's key. It is added if the export lacks it.</summary>
    public string? ProductColumn { get; init; }

    /// <summary>What a warning calls the rows that are no items.</summary>
    public string PassedOver { get; init; } = "Their parent products";

    /// <summary>Whether a row lacks its product's fields, and so cannot head a family or stand alone.</summary>
    public Func<Row, bool> NeedsParent { get; init; } = _ => false;

    /// <summary>The columns that a child never takes from its parent.</summary>
    public IReadOnlyList<int> OwnColumns { get; init; } = [];

    /// <summary>The options of a row, given its parent or else itself.</summary>
    public Func<Row, Row, IEnumerable<Option>> OptionsOf { get; init; } = (_, _) => [];

    /// <summary>
    /// Whether the options are all of a product's attributes, and not just those offered to shoppers.
    /// </summary>
    public bool OptionsAreColumns { get; init; }

    public IEnumerable<(int Column, string Reason)> LeftOut { get; init; } = [];

    public static IEnumerable<(int, string)> Unpacked(params IEnumerable<int> columns) =>
        columns.Select(column => (column, ColumnHint.Unpacked));
}
