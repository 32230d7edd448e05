using System.Diagnostics;
using RewriteService.Catalogs;
using RewriteService.Core;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>
/// A catalog over time. Half of a CSV file looks like a smaller catalog, so it is built again only once its files have
/// stood still, and the build counts only if they still do at its end.
/// </summary>
internal sealed class WatchedCatalog : WatchedFile
{
    private readonly TimeSpan? _refresh;
    private readonly Stopwatch _sinceRead = new();
    private List<string> _warnings = [];
    private CatalogSource _source;
    private FileStamp? _read;

    /// <exception cref="InputException">The catalog cannot be built.</exception>
    public WatchedCatalog(
        string path, TimeSpan? refresh, IProgress<BuildProgress>? progress, CancellationToken cancellation)
        : base(path)
    {
        _refresh = refresh;
        _source = TableLoader.OpenCatalog(path);
        Serving = Build(progress, cancellation);
    }

    /// <summary>Those of the last build that the one before did not give.</summary>
    public List<string> NewWarnings { get; private set; } = [];

    protected override FileStamp Stamp() => FileStamp.OfAll(_source.Files);

    protected override bool IsDue(FileStamp stamp, int sameLooks) =>
        sameLooks >= SameLooksToBelieve && (stamp != _read || _sinceRead.Elapsed >= _refresh);

    protected override LoadedTable[] Load(CancellationToken cancellation)
    {
        _read = Stamp();
        _sinceRead.Restart();

        // Opening a pipe or a device can block for ever.
        if (_source.Files.FirstOrDefault(file => FileStamp.Of(file) == FileStamp.Empty) is { } empty)
        {
            throw new InputException($"{empty} is empty, or is not a regular file.");
        }

        _source = TableLoader.OpenCatalog(Path);
        var tables = Build(progress: null, cancellation);
        return Stamp() == _read ? tables : throw new InputException("it changed while it was being read.");
    }

    protected override string Describe(Exception fault) => _source.Files
        .Where(System.IO.Path.IsPathRooted)
        .Aggregate(fault.Message, (message, file) => message.Replace(file, System.IO.Path.GetFileName(file)));

    private LoadedTable[] Build(IProgress<BuildProgress>? progress, CancellationToken cancellation)
    {
        _read = Stamp();
        List<string> warnings = [];
        LoadedTable[] tables = [.. TableLoader.Build(_source, warnings.Add, progress, cancellation)];
        NewWarnings = [.. warnings.Except(_warnings)];
        _warnings = warnings;
        _sinceRead.Restart();
        return tables;
    }
}
