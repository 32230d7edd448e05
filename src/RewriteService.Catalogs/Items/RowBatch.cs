using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Items;

/// <summary>A queue of one table's rows, end to end in one buffer.</summary>
internal sealed class RowBatch
{
    /// <summary>A row with more text than this is not worth queueing.</summary>
    public const int MaxLength = 1 << 17;

    private const int MaxFields = 1 << 14;

    private readonly Row _fields = new();
    private readonly Queue<(int Start, int Width, long Record, long Line, int Count)> _rows = new();

    public bool IsFull => _fields.Length >= MaxLength || _fields.Width >= MaxFields;

    public void Add(Row row, long line, int count)
    {
        var start = _fields.Width;
        for (var column = 0; column < row.Width; column++)
        {
            _fields.Set(start + column, row[column]);
        }

        _rows.Enqueue((start, row.Width, row.Record, line, count));
    }

    /// <summary>
    /// Moves the oldest row into <paramref name="row"/>. Once none is left, the batch can be filled again.
    /// </summary>
    public (long Line, int Count)? Take(Row row)
    {
        if (!_rows.TryDequeue(out var next))
        {
            _fields.Clear();
            return null;
        }

        row.Clear();
        row.Record = next.Record;
        for (var column = 0; column < next.Width; column++)
        {
            row.Set(column, _fields[next.Start + column]);
        }

        return (next.Line, next.Count);
    }
}
