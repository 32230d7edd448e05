using Microsoft.VisualBasic.FileIO;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Csv;

internal sealed class CsvRows : RowReader
{
    private readonly TextFieldParser _parser;

    public CsvRows(InputFile file, ReadContext context)
        : base(file.Path, context)
    {
        _parser = new TextFieldParser(file.Open()) { Delimiters = [","] };
        Array.ForEach(_parser.ReadFields() ?? [], name => Columns.AddDistinct(name));
    }

    public override void Dispose() => _parser.Dispose();

    protected override bool ReadRow()
    {
        Line = _parser.LineNumber;
        var fields = _parser.ReadFields();
        for (var column = 0; column < fields?.Length; column++)
        {
            Row.Add(column, fields[column]);
        }

        return fields is not null;
    }
}
