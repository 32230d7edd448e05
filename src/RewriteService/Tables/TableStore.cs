using RewriteService.Core.Statistics;

namespace RewriteService.Tables;

/// <summary>
/// Holds the tables. A request reads <see cref="Current"/> once, and sees no reload or write after that.
/// </summary>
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
