namespace RewriteService.Catalogs.Reading;

/// <summary>Rows made from another reader's, whose columns come first and keep their positions.</summary>
internal abstract class DerivedRows(RowReader inner, ReadContext context) : RowReader(inner.Source, context)
{
    public override char? Delimiter => Inner.Delimiter;

    public override (long Done, long? Total) Position => Inner.Position;

    protected RowReader Inner { get; } = inner;

    public override string PlaceOf(long line) => Inner.PlaceOf(line);

    public override void Dispose() => Inner.Dispose();

    protected override void ReadHeader()
    {
        foreach (var column in Inner.Columns)
        {
            Columns.GetOrAdd(column);
        }

        foreach (var (column, hint) in Inner.Columns.Hints)
        {
            Columns.Hints[column] = hint;
        }
    }

    /// <summary>Moves to the inner reader's next row, and copies it.</summary>
    protected bool CopyNext()
    {
        var found = Inner.Read();
        Line = Inner.Line;
        Row.CopyFrom(Inner.Row);
        return found;
    }

    /// <summary>The column for an option that a field names. One called like a column of the export gets "option" after its name.</summary>
    protected int OptionColumn(string name)
    {
        var known = Columns.Count;
        var column = Columns.GetOrAdd(Inner.Columns.Has(name) ? $"{name} option" : name);
        if (column == known)
        {
            Columns.Hints[Columns[column]] = new ColumnHint { IsOption = true };
        }

        return column;
    }

    /// <param name="system">With its article: "a Shopify".</param>
    protected void WarnOfRowsPassedOver(string system, string rows, long count)
    {
        if (count > 0)
        {
            Context.Warn($"{Source} is {system} export, so each variant is an item. {rows} are not: {count:N0}.");
        }
    }

    protected void LeaveOutOptions(params int[] columns) =>
        Array.ForEach(columns, column => LeaveOut(column, "its options became attributes"));

    protected void LeaveOut(int column, string reason)
    {
        if (column >= 0)
        {
            Columns.Hints[Columns[column]] = new ColumnHint { LeaveOut = reason };
        }
    }
}
