using RewriteService.Catalogs;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;

namespace RewriteService.Tables;

/// <param name="Source">Null for a table that came from a snapshot, which holds no items.</param>
internal sealed record LoadedTable(Table Table, CatalogSource? Source);

/// <summary>What is being served at one moment.</summary>
internal sealed class ServedTables(IReadOnlyList<LoadedTable> loaded)
{
    public IReadOnlyList<LoadedTable> Loaded { get; } = loaded;

    public TableSet Set { get; } = new(loaded.Select(one => one.Table));
}

/// <summary>Holds the tables. A request reads <see cref="Current"/> once, and sees no reload after that.</summary>
internal sealed class TableStore(IReadOnlyList<LoadedTable> tables)
{
    public ServedTables Current { get; } = new(tables);
}
