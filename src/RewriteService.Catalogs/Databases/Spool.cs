using System.IO.Compression;
using System.IO.MemoryMappedFiles;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;

namespace RewriteService.Catalogs.Databases;

/// <summary>
/// A private copy of what a server sent, as gzipped JSON Lines. The server is asked once, and every pass sees the same items.
/// The file is gone when this object is, and on Unix it has no name from the start.
/// </summary>
internal sealed class Spool : RowSource
{
    private const int ItemsBetweenReports = 1000;

    private readonly TextFile _text;
    private readonly IReadOnlyDictionary<string, ColumnHint> _hints;

    private Spool(TextFile text, IReadOnlyDictionary<string, ColumnHint> hints) => (_text, _hints) = (text, hints);

    public override string Name => _text.File.Path;

    /// <param name="items">Each item as a JSON object, with the number of items if that is known.</param>
    public static Spool Of(
        string name, IEnumerable<(string Json, long? Total)> items, IReadOnlyDictionary<string, ColumnHint> hints, ReadContext context)
    {
        FileStream? file = null;
        try
        {
            file = CreateFile();
            if (Write(file, name, items, context) == 0)
            {
                throw new InputException($"{name} has no items.");
            }

            var length = file.Length;
            var map =
                MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: false);
            file = null;
            return new Spool(
                TextFile.Examine(new InputFile(name, _ => map.CreateViewStream(0, length, MemoryMappedFileAccess.Read))), hints);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot keep a copy of {name} in {Path.GetTempPath()}: {fault.Message}", fault);
        }
        finally
        {
            file?.Dispose();
        }
    }

    public override RowReader Open(ReadContext context)
    {
        var rows = JsonRows.OfDocuments(_text, context).Start();
        foreach (var (column, hint) in _hints)
        {
            rows.Columns.Hints[column] = hint;
        }

        return rows;
    }

    private static FileStream CreateFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    private static long Write(FileStream file, string name, IEnumerable<(string Json, long? Total)> items, ReadContext context)
    {
        long count = 0;
        using var writer = new StreamWriter(new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true), bufferSize: 1 << 16);
        foreach (var (json, total) in items)
        {
            if (count++ % ItemsBetweenReports == 0)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                context.Progress?.Report(new BuildProgress($"Fetching {name}", count, total));
            }

            // In JSON these can only be space between tokens.
            writer.Write(json.Replace('\n', ' ').Replace('\r', ' '));
            writer.Write('\n');
        }

        context.Progress?.Report(new BuildProgress($"Fetching {name}", count, count));
        return count;
    }
}
