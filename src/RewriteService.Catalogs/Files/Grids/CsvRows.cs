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

    protected override GridRecord? ReadRecord(Row row) =>
        !_tokenizer.Read(row) ? null
        : _tokenizer.Line == 1 && _hasSeparatorLine ? ReadRecord(row)
        : new GridRecord(row, _tokenizer.Line, _tokenizer.Fields);
}
