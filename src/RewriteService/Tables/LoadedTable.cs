using RewriteService.Catalogs;
using RewriteService.Core.Statistics;
using RewriteService.Problems;

namespace RewriteService.Tables;

/// <summary>One load of a table, from then until it is replaced, through all of the changes to its items.</summary>
internal sealed class LoadedTable(Table table, CatalogSource? source)
{
    /// <summary>The latest view. Only <see cref="TableStore"/> sets it.</summary>
    public Table Table { get; set; } = table;

    /// <summary>Null for a table that came from a snapshot.</summary>
    public CatalogSource? Source { get; } = source;

    /// <summary>Set while the table lacks changes, so that its counts would be wrong.</summary>
    public Problem? Stale { get; set; }
}
