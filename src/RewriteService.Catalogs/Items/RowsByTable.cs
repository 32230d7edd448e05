using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Items;

/// <summary>
/// Hands out a split catalog's rows in runs of one table. Taken as they come, each row would need another table's dictionaries,
/// and most of a build would go on waiting for memory.
/// </summary>
internal sealed class RowsByTable<T>(RowReader rows, RowRouter<T> router, bool isSplit)
    where T : class
{
    private readonly Dictionary<T, RowBatch> _batches = [];

    /// <summary>At each step the reader shows the row, and its line.</summary>
    public IEnumerable<(T Table, int Count)> Read()
    {
        while (router.Read())
        {
            var isQueued = isSplit && rows.Row.Length < RowBatch.MaxLength;
            foreach (var table in router.Tables)
            {
                if (isQueued)
                {
                    BatchOf(table).Add(rows.Row, rows.Line, router.Count);
                }
                else
                {
                    yield return (table, router.Count);
                }
            }

            for (var i = 0; isQueued && i < router.Tables.Count; i++)
            {
                if (_batches[router.Tables[i]].IsFull)
                {
                    foreach (var row in Drain(router.Tables[i]))
                    {
                        yield return row;
                    }
                }
            }
        }

        foreach (var row in _batches.Keys.SelectMany(Drain))
        {
            yield return row;
        }
    }

    private RowBatch BatchOf(T table) => _batches.TryGetValue(table, out var batch) ? batch : _batches[table] = new RowBatch();

    /// <summary>A full batch ends with the reader's own row, so draining it leaves the reader where it was.</summary>
    private IEnumerable<(T Table, int Count)> Drain(T table)
    {
        var batch = _batches[table];
        while (batch.Take(rows.Row) is var (line, count))
        {
            rows.Line = line;
            yield return (table, count);
        }
    }
}
