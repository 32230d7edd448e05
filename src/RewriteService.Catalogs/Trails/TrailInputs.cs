using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Trails;

/// <summary>The trails of one build, and the catalog whose items they name.</summary>
internal sealed record TrailInputs
{
    /// <summary>Every table of the catalog: several if a column splits it.</summary>
    public required IReadOnlyList<TableDefinition> Tables { get; init; }

    /// <summary>
    /// Reads the catalog once more: each item, with the position of its table in <see cref="Tables"/>.
    /// </summary>
    public required Func<IEnumerable<(int Table, CatalogItem Item)>> ReadItems { get; init; }

    /// <summary>Takes warnings and progress, and opens the sources below.</summary>
    public required ReadContext Context { get; init; }

    public IReadOnlyList<RowSource> Trails { get; init; } = [];

    public RowSource? UbiQueries { get; init; }

    public RowSource? UbiEvents { get; init; }
}
