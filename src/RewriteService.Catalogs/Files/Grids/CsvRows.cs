using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files.Grids;

/// <summary>CSV, TSV and their kin.</summary>
internal sealed class CsvRows : GridRows
{
    private readonly TextStream _text;
    private readonly CsvTokenizer _tokenizer;
    private readonly bool _hasSeparatorLine;

    private CsvRows(TextFile file, CsvDialect dialect, ReadOptions options, ReadContext context)
        : base(file.File.Path, options, context)
    {
        _hasSeparatorLine = CsvSniffer.SeparatorLine().IsMatch(file.Head);
        _text = file.Open();
        _tokenizer = new CsvTokenizer(_text, dialect);
        Delimiter = dialect.Delimiter;
    }

    public override char? Delimiter { get; }

    public override (long Done, long? Total) Position => _text.Position;

    public static RowOpener For(TextFile file, ReadOptions options)
    {
        var dialect = CsvSniffer.Sniff(file, options.Delimiter);
        return context => new CsvRows(file, dialect, options, context);
    }

    public override void Dispose() => _text.Dispose();

    protected override GridRecord? ReadRecord(Row row)
    {
        if (!_tokenizer.Read(row) || (_tokenizer.Line == 1 && _hasSeparatorLine && !_tokenizer.Read(row)))
        {
            return null;
        }

        for (var column = 0; _tokenizer.Breaks > 0 && column < row.Width; column++)
        {
            if (HoldsRows(row[column].Text))
            {
                Context.Warn($"{PlaceOf(_tokenizer.Line)}: column {column + 1} opens a quote that closes on line "
                    + $"{_tokenizer.Line + _tokenizer.Breaks}, and what it holds looks like rows. If it is, write each "
                    + "quote as \"\".");
            }
        }

        return new GridRecord(row, _tokenizer.Line, _tokenizer.Fields);
    }

    /// <summary>
    /// Two stray quotes in one column make valid CSV, in which one field has swallowed a whole number of rows.
    /// </summary>
    private bool HoldsRows(ReadOnlySpan<char> field) =>
        _tokenizer.Fields > 2 && field.Count(Delimiter!.Value) == _tokenizer.Breaks * (_tokenizer.Fields - 1)
            && field.Contains('\n');
}
