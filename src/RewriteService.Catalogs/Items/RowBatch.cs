using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Items;

/// <summary>A queue of one table's rows, end to end in one buffer.</summary>
internal sealed class RowBatch
{
    /// <summary>A row with more text than this is not worth queueing.</summary>
    public const int MaxLength = 1 << 17;

    private const int MaxCells = 1 << 14;

    private readonly Row _cells = new();
    private readonly Queue<(int Start, int Width, long Line, int Count)> _rows = new();

    public bool IsFull => _cells.Length >= MaxLength || _cells.Width >= MaxCells;

    public void Add(Row row, long line, int count)
    {
        var start = _cells.Width;
        for (var column = 0; column < row.Width; column++)
        {
            _cells.Set(start + column, row[column]);
        }

        _rows.Enqueue((start, row.Width, line, count));
    }

    /// <summary>Moves the oldest row into <paramref name="row"/>. Once none is left, the batch can be filled again.</summary>
    public (long Line, int Count)? Take(Row row)
    {
        if (!_rows.TryDequeue(out var next))
        {
            _cells.Clear();
            return null;
        }

        row.Clear();
        for (var column = 0; column < next.Width; column++)
        {
            row.Set(column, _cells[next.Start + column]);
        }

        return (next.Line, next.Count);
    }
}
