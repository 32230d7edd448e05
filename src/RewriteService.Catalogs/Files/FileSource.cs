using RewriteService.Catalogs.Files.Csv;
using RewriteService.Catalogs.Reading;

namespace RewriteService.Catalogs.Files;

/// <summary>The rows of a file.</summary>
internal sealed class FileSource(InputFile file) : RowSource
{
    public FileSource(string path)
        : this(new InputFile(path))
    {
    }

    public override string Name => file.Path;

    public override RowReader Open(ReadContext context) => new CsvRows(file, context);
}
