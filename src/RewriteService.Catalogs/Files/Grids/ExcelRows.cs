using System.Globalization;
using ExcelDataReader;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Grids;

/// <summary>
/// One sheet of an Excel workbook, with values as the sheet shows them where a number format changes their meaning.
/// </summary>
internal sealed class ExcelRows(InputFile file, ReadOptions options, ReadContext context)
    : GridRows(file.Path, options, context)
{
    private readonly Stream _stream = file.Open();
    private readonly string? _wanted = options.Sheet;
    private readonly Dictionary<int, (int LastRow, Row Top)> _merged = [];
    private ILookup<int, CellRange> _mergesByRow = null!;
    private IExcelDataReader? _sheet;
    private string? _name;
    private int _rows;

    public override (long Done, long? Total) Position => (_rows, _sheet!.RowCount);

    public static RowOpener? For(InputFile file, ReadOptions options) =>
        file.StartsWith("PK\u0003\u0004"u8) || file.StartsWith([0xD0, 0xCF, 0x11, 0xE0])
            ? context => new ExcelRows(file, options, context)
            : null;

    public override string PlaceOf(long line) => $"{Source}, sheet {Excerpt.Of(_name)}, row {line}";

    public override void Dispose()
    {
        _sheet?.Dispose();
        _stream.Dispose();
    }

    protected override void ReadHeader()
    {
        _sheet = ExcelReaderFactory.CreateReader(_stream);
        _name = ChooseSheet(_sheet);
        _sheet.Reset();
        while (_sheet.Name != _name && _sheet.NextResult())
        {
        }

        _mergesByRow = (_sheet.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow);
        base.ReadHeader();
    }

    protected override GridRecord? ReadRecord(Row row)
    {
        if (!_sheet!.Read())
        {
            return null;
        }

        for (var column = 0; column < _sheet.FieldCount; column++)
        {
            var value = _sheet.GetValue(column);
            if (value is double or int)
            {
                row.Add(column, Shown(
                    Convert.ToDouble(value, CultureInfo.InvariantCulture), _sheet.GetNumberFormatString(column)),
                    FieldKind.Number);
            }
            else if (value is null && _merged.TryGetValue(column, out var merge) && _rows <= merge.LastRow)
            {
                row.Set(column, merge.Top[column]);
            }
            else
            {
                row.Set(column, Field.Typed(value));
            }
        }

        // Fields merged downwards show one value for all of their rows.
        foreach (var range in _mergesByRow[_rows])
        {
            _merged[range.FromColumn] = (range.ToRow, row.Clone());
        }

        return new GridRecord(row, ++_rows, Fields: 0);
    }

    // The library has no one exception for a damaged workbook.
    protected override InputException? Explain(Exception fault) =>
        fault is InputException or RowFault or OperationCanceledException
            ? base.Explain(fault)
            : new($"{Source} cannot be read as an Excel workbook ({fault.Message}). Unpack a zip archive, remove a "
                + "password, or save it as xlsx or CSV.", fault);

    /// <summary>Excel keeps 15 digits; any beyond are the noise of a formula.</summary>
    private static string Shown(double number, string? format) =>
        format is [.., '0' or ' ', '%'] ? (number * 100).ToString("G15", CultureInfo.InvariantCulture) + "%"
        : format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0')
            ? number.ToString(format, CultureInfo.InvariantCulture)
        : number.ToString("G15", CultureInfo.InvariantCulture);

    private string ChooseSheet(IExcelDataReader workbook)
    {
        List<(string Name, bool Visible, long Size)> sheets = [];
        do
        {
            sheets.Add((
                workbook.Name,
                workbook.VisibleState is null or "visible",
                (long)workbook.RowCount * workbook.FieldCount));
        }
        while (workbook.NextResult());

        if (_wanted is not null)
        {
            return sheets.Find(sheet => Names.Same(sheet.Name, _wanted)).Name ?? throw new InputException(
                $"{Source} has no sheet {Excerpt.Of(_wanted)}. Its sheets are "
                    + $"{Excerpt.List(sheets.ConvertAll(sheet => sheet.Name))}.");
        }

        var largest = sheets.MaxBy(sheet => (sheet.Size > 0, sheet.Visible, sheet.Size)).Name;
        var others = sheets.FindAll(sheet => sheet.Name != largest && sheet.Visible && sheet.Size > 1);
        if (others.Count > 0)
        {
            Context.Warn($"{Source}: the largest sheet, {Excerpt.Of(largest)}, was read, and not "
                + $"{Excerpt.List(others.ConvertAll(sheet => sheet.Name))}. To read another, set \"sheet\" in a "
                + "table.json.");
        }

        return largest;
    }
}
