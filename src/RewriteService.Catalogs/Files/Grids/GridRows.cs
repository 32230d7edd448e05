using RewriteService.Catalogs.Reading;
using RewriteService.Core;

namespace RewriteService.Catalogs.Files.Grids;

/// <param name="Fields">
/// How many fields the file has on this row, empty ones included; 0 in a sheet, where rows have no end.
/// </param>
internal readonly record struct GridRecord(Row Row, long Line, int Fields);

/// <summary>
/// Finds the table in a grid as people keep it: below a title, perhaps with a row of units, and above totals and notes.
/// Every row that it passes over is named in a warning.
/// </summary>
internal abstract class GridRows(string source, ReadOptions options, ReadContext context) : RowReader(source, context)
{
    private const int MaxFooterRows = 10;

    private readonly List<GridRecord> _ahead = [];
    private readonly Row _scratch = new();
    private readonly Row _above = new();
    private GridRecord? _header;
    private bool _ended;
    private bool _lastWasTotal;
    private long _shortRows;
    private long _firstShortLine;

    /// <summary>Fills the row with the next record, which may be empty. Null at the end.</summary>
    protected abstract GridRecord? ReadRecord(Row row);

    protected override void ReadHeader()
    {
        while (LookAhead(1) && _ahead[0].Line < options.HeaderLine)
        {
            _ahead.RemoveAt(0);
        }

        LookAhead(HeaderFinder.Reach);
        if (_ahead.Count == 0 || (options.HeaderLine > 0 && _ahead[0].Line != options.HeaderLine))
        {
            throw new InputException(options.HeaderLine > 0
                ? $"{PlaceOf(options.HeaderLine.Value)}: \"headerLine\" points here, where there is no header."
                : $"{Source} is empty.");
        }

        if (options.HeaderLine != 0)
        {
            TakeHeader(options.HeaderLine is null ? HeaderFinder.Find(_ahead.ConvertAll(record => record.Row)) : 0);
            PassSecondHeader();
            TakeUnits();
        }
    }

    protected override bool ReadRow()
    {
        while (Next() is { } record)
        {
            var afterGap = record.Line > Line + 1;
            Line = record.Line;
            if (WhyNoItem(record, afterGap) is { } reason)
            {
                Context.Warn($"{Place}: {Excerpt.Of(Row)} {reason}, and was not read as an item.");
                continue;
            }

            if (Row.Width > 1 && Row[0].IsEmpty && TotalRows.LooksLikeSums(Row, _above) && !LookAhead(1))
            {
                Context.Warn($"{Place}: {Excerpt.Of(Row)} was read as an item. If it is a row of totals, delete it or "
                    + "label it Total.");
            }

            CheckWidth(record);
            _above.CopyFrom(Row);
            return true;
        }

        if (_shortRows > 0)
        {
            Context.Warn($"{PlaceOf(_firstShortLine)}: the row has fewer fields than the header, so its last columns "
                + $"count as missing ({Excerpt.Count(_shortRows, "such row")}). "
                + "If the file was cut short or a field was lost, mend it.");
        }

        return false;
    }

    private void TakeHeader(int index)
    {
        var header = _ahead[index];
        (_header, Line) = (header, header.Line);
        if (index > 0)
        {
            Context.Warn($"{Place} was taken as the header, and what is above it ({Excerpt.Of(_ahead[0].Row)}) as a "
                + "title. If that is wrong, set \"headerLine\" in a table.json.");
        }

        _ahead.RemoveRange(0, index + 1);
        if (options.HeaderLine is null && HeaderFinder.HasData(header.Row))
        {
            Context.Warn($"{Place} was taken as the header, but {Excerpt.Of(header.Row)} could be an item. "
                + "If the file has no header, set \"headerLine\": 0 in a table.json.");
        }

        for (var column = 0; column < header.Row.Width; column++)
        {
            var name = header.Row[column].ToString();
            var repeated = Columns.Has(name);
            Columns.AddDistinct(name);
            if (repeated)
            {
                Context.Warn(
                    $"{Place}: two columns are named {Excerpt.Of(name)}, so the later one is called "
                        + $"{Excerpt.Of(Columns[column])}.");
            }
        }
    }

    private List<Row> RowsAfterNext() => [.. _ahead.Skip(1).Select(record => record.Row)];

    private void PassSecondHeader()
    {
        if (_ahead.Count > 1 && HeaderFinder.HasFieldNames(_ahead[0].Row, RowsAfterNext()))
        {
            Context.Warn($"{PlaceOf(_ahead[0].Line)}: {Excerpt.Of(_ahead[0].Row)} is a second header, and was not read "
                + "as an item.");
            Line = _ahead[0].Line;
            _ahead.RemoveAt(0);
        }
    }

    private void TakeUnits()
    {
        if (_ahead.Count > 1 && HeaderFinder.UnitsIn(_ahead[0].Row, RowsAfterNext()) is { } units)
        {
            Line = _ahead[0].Line;
            Context.Warn($"{Place}: {Excerpt.Of(_ahead[0].Row)} was read as the units of the columns, and not "
                + "as an item.");
            foreach (var (column, unit) in units.Where(unit => unit.Key < Columns.Count))
            {
                Columns.Hints[Columns[column]] = new ColumnHint { Unit = unit };
            }

            _ahead.RemoveAt(0);
        }
    }

    private string? WhyNoItem(GridRecord record, bool afterGap)
    {
        if (Repeats(_header?.Row))
        {
            return "repeats the header";
        }

        if (record.Fields == 1 && Columns.Count > 1 && Row[0].Text is ['#', ..] or "```")
        {
            return "is a comment";
        }

        // Total is a brand too, so the word counts only at the very end, and not after more of its kind.
        var (isTotal, lastWasTotal) = (TotalRows.MayBeTotal(Row), _lastWasTotal);
        _lastWasTotal = isTotal;
        return TotalRows.IsSubtotal(Row, _above) || (isTotal && !lastWasTotal && OnlyNotesFollow())
            ? "is a row of totals"
            : IsNote(record) && (record.Fields == 1 || afterGap) && OnlyNotesFollow() ? "is a note below the table"
            : null;
    }

    private bool IsNote(GridRecord record) =>
        record.Row.Width == 1 && Columns.Count > 2 && record.Row[0].Text.ContainsAny(' ', '`');

    private bool OnlyNotesFollow() =>
        (!LookAhead(1) || IsNote(_ahead[0])) && !LookAhead(MaxFooterRows) && _ahead.TrueForAll(IsNote);

    private bool Repeats(Row? header)
    {
        var column = 0;
        while (header?.Width == Row.Width && column < Row.Width && header[column].Text.SequenceEqual(Row[column].Text))
        {
            column++;
        }

        return column == Row.Width && column > 1;
    }

    private void CheckWidth(GridRecord record)
    {
        if (_header is { Fields: > 0 } header)
        {
            if (Row.Width > header.Fields || (record.Fields > header.Fields && Row.Width > header.Row.Width))
            {
                throw Fault($"the row has {record.Fields} fields, but the header on line {header.Line} has "
                    + $"{header.Fields}; column {Row.Width} holds {Excerpt.Of(Row[Row.Width - 1].Text)}. "
                    + $"Put quotes around a field that contains {Excerpt.Of($"{Delimiter}")}, "
                    + "or set \"delimiter\" or \"headerLine\" in a table.json.");
            }

            if (record.Fields < header.Row.Width && _shortRows++ == 0)
            {
                _firstShortLine = Line;
            }
        }

        while (Columns.Count < Row.Width)
        {
            Columns.AddDistinct("");
        }
    }

    private GridRecord? Next()
    {
        if (_ahead.Count == 0)
        {
            return ReadFilled(Row);
        }

        var record = _ahead[0];
        _ahead.RemoveAt(0);
        Row.CopyFrom(record.Row);
        return record;
    }

    /// <summary>Whether that many more records exist. They wait in a queue.</summary>
    private bool LookAhead(int count)
    {
        while (_ahead.Count < count && ReadFilled(_scratch) is { } record)
        {
            _ahead.Add(record with { Row = _scratch.Clone() });
        }

        return _ahead.Count >= count;
    }

    private GridRecord? ReadFilled(Row row)
    {
        while (!_ended)
        {
            row.Clear();
            var record = ReadRecord(row);
            _ended = record is null;
            if (!_ended && !row.IsEmpty)
            {
                return record;
            }
        }

        return null;
    }
}
