using RewriteService.Core;

namespace RewriteService.Catalogs.Reading;

/// <summary>
/// A column of a distance or trail file, under any of its names. In JSON it may first appear on any row.
/// </summary>
internal sealed class NamedColumn(RowReader rows, params string[] names)
{
    private int[] _columns = [];
    private int _columnsSeen;

    public string Name => names[0];

    public IReadOnlyList<int> Columns => Find();

    /// <summary>The current row's field under the first of the names that has one.</summary>
    public Field Field
    {
        get
        {
            foreach (var column in Find())
            {
                if (!rows[column].IsEmpty)
                {
                    return rows[column];
                }
            }

            return default;
        }
    }

    /// <summary>Refuses a file that has columns, but not these.</summary>
    /// <param name="expected">A sentence on what such a file holds.</param>
    public static void Require(RowReader rows, string expected, params NamedColumn[] columns)
    {
        if (rows.Columns.Count > 0 && Array.Find(columns, column => column.Columns.Count == 0) is { } lacking)
        {
            throw new InputException($"{rows.Source} has no column '{lacking.Name}', only "
                + $"{Excerpt.List(rows.Columns)}. {expected}");
        }
    }

    public InputException Fault(string message) => rows.Fault(Columns[0], message);

    private int[] Find()
    {
        if (_columnsSeen != rows.Columns.Count)
        {
            _columnsSeen = rows.Columns.Count;
            _columns = [.. names.Select(rows.Columns.IndexOf).Where(column => column >= 0)];
        }

        return _columns;
    }
}
