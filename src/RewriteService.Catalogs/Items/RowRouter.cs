using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Items;

/// <summary>
/// Steps through a catalog, and says for each row which tables it belongs to and how many items it stands for.
/// </summary>
/// <param name="tableNamed">Gives the caller's own state for a table, or null to pass over its rows.</param>
internal sealed class RowRouter<T>(
    RowReader rows, TableSettings settings, Func<string, T?> tableNamed, Action<string> warn)
    where T : class
{
    private const string TableOfTheRest = "other";

    private readonly Dictionary<string, T?> _tables = new(StringComparer.Ordinal);
    private int _knownColumns = -1;
    private int _countColumn;
    private int _splitColumn;
    private bool _warned;

    /// <summary>One table, unless the field that splits the catalog is an array.</summary>
    public List<T> Tables { get; } = [];

    public int Count { get; private set; } = 1;

    public bool Read()
    {
        while (rows.Read())
        {
            FindColumns();
            Count = settings.CountColumn is null ? 1 : ReadCount();
            if (Count > 0)
            {
                Route();
                return true;
            }
        }

        if (_knownColumns >= 0 && settings.SplitBy is { } splitBy && _splitColumn < 0)
        {
            throw NoColumn(splitBy, "splitBy");
        }

        return false;
    }

    private void FindColumns()
    {
        if (_knownColumns != rows.Columns.Count)
        {
            _knownColumns = rows.Columns.Count;
            _countColumn = settings.CountColumn is { } count ? rows.Columns.Find(count) : -1;
            _splitColumn = settings.SplitBy is { } splitBy ? rows.Columns.Find(splitBy) : -1;
        }
    }

    private int ReadCount()
    {
        var text = _countColumn >= 0 ? rows[_countColumn].Text : throw NoColumn(settings.CountColumn!, "countColumn");

        // A count has no fraction, so the mark in 1.000 and 1,000 parts thousands.
        var mark = rows[_countColumn].Kind == FieldKind.Text && text is [.., '.', _, _, _]
            ? DecimalMark.Comma
            : DecimalMark.Point;
        return (NumberText.TryRead(text, mark, null, out var count)
            || NumberText.TryRead(text, mark.Other(), null, out count))
            && count is { Unit: null, Amount: >= 0 and <= int.MaxValue } && double.IsInteger(count.Amount)
            ? (int)count.Amount
            : throw rows.Fault(_countColumn, $"\"countColumn\" needs a whole number from 0 to {int.MaxValue}, not "
                + $"{Excerpt.Of(text)}.");
    }

    private void Route()
    {
        Tables.Clear();
        var found = false;
        foreach (var name in new ListText(rows[_splitColumn], separator: null))
        {
            if (!MissingMarkers.Usual.Contains(name))
            {
                found = true;
                Add(name);
            }
        }

        if (!found)
        {
            Add(settings.SplitBy is null ? "" : TableOfTheRest);
            if (settings.SplitBy is not null && !_warned)
            {
                _warned = true;
                warn($"{rows.Place}: {Excerpt.Of(settings.SplitBy)} is empty. Such items are in the table "
                    + $"'{TableOfTheRest}'.");
            }
        }
    }

    private void Add(ReadOnlySpan<char> name)
    {
        if (!_tables.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var table))
        {
            table = _tables[name.ToString()] = tableNamed(Names.Tidy(name.ToString()));
        }

        if (table is not null && !Tables.Contains(table))
        {
            Tables.Add(table);
        }
    }

    private InputException NoColumn(string column, string key) => new(
        $"{rows.Source}: There is no column {Excerpt.Of(column)} for "
        + $"\"{key}\".{Names.DidYouMean(column, rows.Columns)} The columns are {Excerpt.List(rows.Columns)}.");
}
