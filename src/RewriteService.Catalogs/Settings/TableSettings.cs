using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Settings;

/// <summary>What a table.json says. Null stands for what it leaves to inference.</summary>
internal sealed record TableSettings
{
    public required CatalogLocation Catalog { get; init; }

    public string? Table { get; init; }

    public IReadOnlyList<string> Names { get; init; } = [];

    public string? Id { get; init; }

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

    public PartSettings? PartOf(string table) => Tables.FirstOrDefault(part => Core.Values.Names.Same(part.Table, table));

    public IReadOnlyList<AttributeSettings>? AttributesOf(string table) => PartOf(table)?.Attributes ?? Attributes;
}

/// <summary>What one table of a split catalog has in place of the shared settings.</summary>
internal sealed record PartSettings(string Table, IReadOnlyList<string> Names, IReadOnlyList<AttributeSettings>? Attributes);

/// <param name="Definition">Its type counts only if <paramref name="Type"/> is set, and likewise whether it is multi-valued.</param>
internal sealed record AttributeSettings(AttributeDefinition Definition, string Column, AttributeType? Type = null)
{
    public bool? MultiValued { get; init; }

    public string? Separator { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The fields that mean "no value", in place of the usual ones.</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>An attribute of which only the name is given.</summary>
    public static AttributeSettings Named(string name) => new(new AttributeDefinition { Name = name, Type = default }, name);
}
