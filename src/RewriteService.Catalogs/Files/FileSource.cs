using RewriteService.Catalogs.Files.Grids;
using RewriteService.Catalogs.Files.Parquet;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files;

/// <summary>Makes a reader for one pass over a file whose format is known.</summary>
internal delegate RowReader RowOpener(ReadContext context);

/// <summary>The rows of a file or of a folder of parts. The content decides the format, which is worked out once.</summary>
internal sealed class FileSource(InputFile file, ReadOptions? options = null) : RowSource
{
    // Each returns null for a file that is not its own. The first to take a file reads it.
    private static readonly Func<InputFile, ReadOptions, RowOpener?>[] BinaryFormats = [FolderRows.For, ParquetRows.For, ExcelRows.For];
    private static readonly Func<TextFile, ReadOptions, RowOpener?>[] TextFormats = [JsonRows.For, XmlRows.For, CsvRows.For];

    private readonly Lazy<RowOpener> _open = new(() => Recognise(file, options ?? new ReadOptions()));

    public FileSource(string path)
        : this(new InputFile(path))
    {
    }

    public override string Name => file.Path;

    public override RowReader Open(ReadContext context) => _open.Value(context).Start();

    private static RowOpener Recognise(InputFile file, ReadOptions options)
    {
        if (BinaryFormats.Select(format => format(file, options)).FirstOrDefault(opener => opener is not null) is { } binary)
        {
            return binary;
        }

        var text = TextFile.Examine(file, options.Encoding);
        var open = TextFormats.Select(format => format(text, options)).First(opener => opener is not null)!;
        return context =>
        {
            if (text.Warning is { } warning)
            {
                context.Warn(warning);
            }

            return open(context);
        };
    }
}
