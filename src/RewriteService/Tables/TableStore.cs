using System.ComponentModel;
using RewriteService.Catalogs;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;

namespace RewriteService.Tables;

/// <param name="Source">Null for a table that came from a snapshot, which holds no items.</param>
internal sealed record LoadedTable(Table Table, CatalogSource? Source);

[Description("Why the table's file could not be reloaded. The last good table goes on serving.")]
internal sealed record ReloadError(string Message, DateTimeOffset Since);

/// <summary>What is being served at one moment.</summary>
internal sealed record ServedTables
{
    public ServedTables(IReadOnlyList<LoadedTable> loaded)
    {
        Loaded = loaded;
        Set = new TableSet(loaded.Select(one => one.Table));
        Lexicons = Task.Run(Set.PrepareText);
    }

    public IReadOnlyList<LoadedTable> Loaded { get; }

    public TableSet Set { get; }

    /// <summary>Until this has succeeded, a text may have to wait while its table's lexicon is built.</summary>
    public Task Lexicons { get; init; }

    public IReadOnlyDictionary<Table, ReloadError> ReloadErrors { get; init; } = new Dictionary<Table, ReloadError>();
}

/// <summary>Holds the tables. A request reads <see cref="Current"/> once, and sees no reload after that.</summary>
internal sealed class TableStore
{
    private volatile ServedTables _current = new([]);

    public ServedTables Current
    {
        get => _current;
        set => _current = value;
    }
}
