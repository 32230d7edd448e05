namespace RewriteService.Catalogs.Reading;

/// <summary>
/// Carries one reader's rows over to another's columns, while both gain new ones. They share their hints.
/// </summary>
internal sealed class ColumnMap
{
    private readonly List<int> _positions = [];
    private readonly RowReader _from;
    private readonly ColumnSet _to;

    public ColumnMap(RowReader from, ColumnSet to)
    {
        _from = from;
        _to = to;
        foreach (var (column, hint) in from.Columns.Hints)
        {
            to.Hints[column] = hint;
        }

        from.Columns.Hints = to.Hints;
        AddNewColumns();
    }

    /// <param name="source">Any row of the reader. Columns that it has not come to yet are left out.</param>
    public void Copy(Row source, Row target)
    {
        AddNewColumns();
        target.Record = source.Record;
        for (var column = 0; column < Math.Min(source.Width, _positions.Count); column++)
        {
            target.Set(_positions[column], source[column]);
        }
    }

    private void AddNewColumns()
    {
        while (_positions.Count < _from.Columns.Count)
        {
            _positions.Add(_to.GetOrAdd(_from.Columns[_positions.Count]));
        }
    }
}
