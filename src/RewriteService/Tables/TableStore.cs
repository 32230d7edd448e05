using System.ComponentModel;
using RewriteService.Catalogs;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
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

[Description("Why the table's file could not be reloaded. The last good table goes on serving.")]
internal sealed record ReloadError(string Message, DateTimeOffset Since);

/// <summary>What is being served at one moment.</summary>
internal sealed record ServedTables
{
    private readonly Dictionary<string, LoadedTable> _byName;

    public ServedTables(IReadOnlyList<LoadedTable> loaded)
    {
        Loaded = loaded;
        Set = new TableSet(loaded.Select(one => one.Table));
        Lexicons = Task.Run(Set.PrepareText);
        _byName = loaded.ToDictionary(one => one.Table.Name);
    }

    public IReadOnlyList<LoadedTable> Loaded { get; }

    public TableSet Set { get; init; }

    /// <summary>Until this has succeeded, a text may have to wait while its table's lexicon is built.</summary>
    public Task Lexicons { get; init; }

    /// <summary>By the table's name.</summary>
    public IReadOnlyDictionary<string, ReloadError> ReloadErrors { get; init; } = new Dictionary<string, ReloadError>();

    /// <param name="table">One of <see cref="Set"/>.</param>
    public LoadedTable LoadedAs(Table table) => _byName[table.Name];

    public bool Has(LoadedTable loaded) => _byName.GetValueOrDefault(loaded.Table.Name) == loaded;

    /// <exception cref="RequestException">The request has faults.</exception>
    /// <exception cref="ProblemException">Its table lacks changes.</exception>
    public Query Resolve(RewriteRequest request, Faults faults, CancellationToken cancellation)
    {
        var query = Set.Resolve(request, faults, cancellation);
        return LoadedAs(query.Table).Stale is { } stale ? throw new ProblemException(stale) : query;
    }
}

/// <summary>Holds the tables. A request reads <see cref="Current"/> once, and sees no reload or write after that.</summary>
internal sealed class TableStore
{
    private readonly Lock _publishing = new();
    private volatile ServedTables _current = new([]);

    public ServedTables Current
    {
        get => _current;
        set
        {
            // The tables may have been written to while the new set was being made.
            lock (_publishing)
            {
                var changed = value.Loaded.Select(loaded => loaded.Table).Except(value.Set.Tables);
                _current = value with { Set = changed.Aggregate(value.Set, (set, table) => set.With(table)) };
            }
        }
    }

    /// <summary>Gives a table a new view, whether it is being served or is about to be.</summary>
    public void Publish(LoadedTable loaded, Table view)
    {
        lock (_publishing)
        {
            loaded.Table = view;
            if (_current.Has(loaded))
            {
                _current = _current with { Set = _current.Set.With(view) };
            }
        }
    }
}
