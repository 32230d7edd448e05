using RewriteService.Catalogs.Files.Parquet;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;

namespace RewriteService.Catalogs.Files;

/// <summary>
/// The parts that Spark, Trino or Hive leave in a folder, as one source. A subfolder named key=value adds that column.
/// </summary>
internal sealed class FolderRows(string folder, IReadOnlyList<FileSource> parts, ReadContext context)
    : RowReader(folder, context)
{
    private const string NullPartition = "__HIVE_DEFAULT_PARTITION__";

    // A line here is the part's number and the line in it, so that a message can name the right file after that is
    // closed.
    private const long LinesPerPart = 1L << 40;

    private readonly List<RowReader> _opened = [];
    private (int Column, string Value)[] _partitions = [];
    private RowReader? _part;
    private ColumnMap? _columns;
    private int _next;

    public override (long Done, long? Total) Position => (Math.Max(0, _next - 1), parts.Count);

    public static RowOpener? For(InputFile folder, ReadOptions options)
    {
        if (!folder.IsFolder)
        {
            return null;
        }

        // Names that start with _ or . are a job's markers, checksums and unfinished work.
        var files = Directory.EnumerateFiles(folder.Path, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Where(path =>
                !Steps(folder.Path, path).Any(step => step[0] is '.' || (step[0] is '_' && !step.Contains('='))))
                .Order(StringComparer.Ordinal)
                .ToLookup(
                    path => Path.GetFileName(path).StartsWith("part-", StringComparison.Ordinal)
                        || ParquetRows.IsParquet(new InputFile(path)));
        if (!files[true].Any())
        {
            throw new InputException($"{folder.Path} is a folder with no Parquet parts. Name a catalog file or a "
                + "table.json.");
        }

        if (Directory.Exists(Path.Combine(folder.Path, "_delta_log")))
        {
            throw new InputException($"{folder.Path} is a Delta table, whose parts include deleted rows. Export it as "
                + "plain Parquet.");
        }

        FileSource[] parts = [.. files[true].Select(path => new FileSource(new InputFile(path), options))];
        return context =>
        {
            if (files[false].Any())
            {
                context.Warn(
                    $"{folder.Path}: these are not parts, and were not read: "
                        + $"{Excerpt.List([.. files[false].Select(Path.GetFileName)!])}.");
            }

            return new FolderRows(folder.Path, parts, context);
        };
    }

    public override string PlaceOf(long line) =>
        _opened.ElementAtOrDefault((int)(line / LinesPerPart))?.PlaceOf(line % LinesPerPart) ?? Source;

    public override void Dispose() => _part?.Dispose();

    protected override void ReadHeader() => OpenNextPart();

    protected override bool ReadRow()
    {
        while (!_part!.Read())
        {
            if (_next == parts.Count)
            {
                return false;
            }

            OpenNextPart();
        }

        Line = (_next - 1) * LinesPerPart + _part.Line;
        _columns!.Copy(_part.Row, Row);
        Row.Record += Row.Record > 0 ? (_next - 1) * LinesPerPart : 0;
        foreach (var (column, value) in _partitions)
        {
            Row.Set(column, new Field(value));
        }

        return true;
    }

    private static string[] Steps(string folder, string path) =>
        Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar);

    private void OpenNextPart()
    {
        _part?.Dispose();
        _part = null;
        _part = parts[_next++].Open(Context with { Progress = null });
        _opened.Add(_part);
        _columns = new ColumnMap(_part, Columns);
        _partitions =
        [
            .. from step in Steps(Source, _part.Source).SkipLast(1)
               let pair = Array.ConvertAll(step.Split('=', 2), Uri.UnescapeDataString)
               where pair is [_, not NullPartition]
               select (Columns.GetOrAdd(pair[0]), pair[1]),
        ];
    }
}
