using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Settings;

/// <summary>What a table.json says. Null stands for what it leaves to inference.</summary>
internal sealed record TableSettings
{
    /// <summary>Stands for false, where a key otherwise names a column or a path.</summary>
    public const string Off = "";

    public required CatalogLocation Catalog { get; init; }

    public string? Table { get; init; }

    public IReadOnlyList<string> Names { get; init; } = [];

    public string? Id { get; init; }

    public IReadOnlyList<WordSettings>? Words { get; init; }

    public string? Language { get; init; }

    public string? Product { get; init; }

    public string? Variants { get; init; }

    public bool? Nested { get; init; }

    public CountBy? CountBy { get; init; }

    public string? CountColumn { get; init; }

    public string? SplitBy { get; init; }

    public string? Distances { get; init; }

    public IReadOnlyList<string> Trails { get; init; } = [];

    public string? UbiQueries { get; init; }

    public string? UbiEvents { get; init; }

    public bool Joint { get; init; } = true;

    public double DependencyThreshold { get; init; } = TableDefinition.DefaultDependencyThreshold;

    public ReadOptions Reading { get; init; } = new();

    public DecimalMark? DecimalMark { get; init; }

    public IReadOnlyList<AttributeSettings>? Attributes { get; init; }

    /// <summary>Settings for single tables of a split catalog.</summary>
    public IReadOnlyList<PartSettings> Tables { get; init; } = [];

    /// <summary>Whether the tables keep their items one by one, as words and products need.</summary>
    public bool KnowsItems => Joint && CountColumn is null;

    /// <summary>The columns that must exist, each with what names it.</summary>
    public IEnumerable<(string Column, string For)> NamedColumns =>
    [
        .. from attribute in (Attributes ?? []).Concat(Tables.SelectMany(part => part.Attributes ?? []))
           from column in attribute.Columns
           select (column, $"the attribute {Excerpt.Of(attribute.Definition.Name)}"),
        .. from word in (Words ?? []).Concat(Tables.SelectMany(part => part.Words ?? []))
           where KnowsItems
           select (word.Column, "\"words\""),
        .. Id is null ? [] : new[] { (Id, "\"id\"") },
        .. Product is null or Off || !KnowsItems ? [] : new[] { (Product, "\"product\"") },
    ];

    public PartSettings? PartOf(string table) =>
        Tables.FirstOrDefault(part => Core.Values.Names.Same(part.Table, table));

    public IReadOnlyList<AttributeSettings>? AttributesOf(string table) => PartOf(table)?.Attributes ?? Attributes;
}

/// <summary>What one table of a split catalog has in place of the shared settings.</summary>
internal sealed record PartSettings(
    string Table, IReadOnlyList<string> Names, IReadOnlyList<AttributeSettings>? Attributes)
{
    public IReadOnlyList<WordSettings>? Words { get; init; }
}

/// <param name="Field">Its name in the search index, where that is not the column's.</param>
/// <param name="IsProse">Null leaves it to the column's name.</param>
internal sealed record WordSettings(string Column, string? Field = null, bool? IsProse = null);

/// <param name="Definition">
/// Its type counts only if <paramref name="Type"/> is set, and likewise whether it is multi-valued.
/// </param>
internal sealed record AttributeSettings(AttributeDefinition Definition, string Column, AttributeType? Type = null)
{
    public bool? MultiValued { get; init; }

    public string? Separator { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The mark that the catalog uses, even if none of its own numbers needs it. A written one may.</summary>
    public DecimalMark? CatalogMark { get; init; }

    /// <summary>The fields that mean "no value", in place of the usual ones.</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    public DateFormat? DateFormat { get; init; }

    /// <summary>
    /// For a place in two columns, that of the longitude. <see cref="Column"/> is then that of the latitude.
    /// </summary>
    public string? LonColumn { get; init; }

    /// <summary>
    /// For a place in one column, the order of its numbers, where that is not the usual one of their form.
    /// </summary>
    public bool? LonFirst { get; init; }

    public IReadOnlyList<string> Columns => LonColumn is null ? [Column] : [Column, LonColumn];

    /// <summary>An attribute of which only the name is given.</summary>
    public static AttributeSettings Named(string name) =>
        new(new AttributeDefinition { Name = name, Type = default }, name);
}
