using RewriteService.Catalogs;
using RewriteService.Core;
using RewriteService.Core.Snapshots;

namespace RewriteService.Tables;

/// <summary>Turns a PATH into tables: a catalog or a table.json is built, and a snapshot is read.</summary>
internal static class TableLoader
{
    private const string SettingsFile = "table.json";

    public static IReadOnlyList<LoadedTable> Load(
        string path, Action<string> warn, IProgress<BuildProgress>? progress, CancellationToken cancellation)
    {
        if (SnapshotsAt(path) is { Length: > 0 } snapshots)
        {
            return [.. snapshots.SelectMany(LoadSnapshot)];
        }

        return Build(OpenCatalog(path), warn, progress, cancellation);
    }

    public static CatalogSource OpenCatalog(string path)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"There is no file or folder '{path}'.");
        }

        if (File.Exists(Path.Combine(path, SettingsFile)))
        {
            path = Path.Combine(path, SettingsFile);
        }

        return Directory.Exists(path) && !Directory.EnumerateFiles(path, "*.parquet", SearchOption.AllDirectories).Any()
            ? throw new InputException(
                $"The folder '{path}' has no {SettingsFile}, no {Snapshot.Extension} snapshot and no Parquet parts. "
                + $"To use the catalogs or folders in it, name them: {Path.Combine(path, "*")}")
            : CatalogSource.Open(path);
    }

    public static IReadOnlyList<LoadedTable> Build(
        CatalogSource source,
        Action<string> warn,
        IProgress<BuildProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var build = source.Build(progress, cancellation);
        foreach (var warning in build.Warnings)
        {
            warn(warning);
        }

        return [.. build.Tables.Select(table => new LoadedTable(table, source))];
    }

    public static LoadedTable[] LoadSnapshot(string path) =>
        [.. Snapshot.Load(path).Select(table => new LoadedTable(table, null))];

    /// <summary>The snapshots that a PATH stands for; none if it stands for a catalog, or for nothing.</summary>
    public static string[] SnapshotsAt(string path)
    {
        if (File.Exists(path))
        {
            return IsSnapshot(path) ? [path] : [];
        }

        return Directory.Exists(path) && !File.Exists(Path.Combine(path, SettingsFile)) ? SnapshotsIn(path) : [];
    }

    /// <summary>Hidden files are left out: that is where copying tools keep what is half done.</summary>
    public static string[] SnapshotsIn(string folder) =>
    [
        .. Directory.EnumerateFiles(folder)
            .Where(file => IsSnapshot(file) && Path.GetFileName(file)[0] != '.')
            .Order(StringComparer.Ordinal),
    ];

    private static bool IsSnapshot(string path) =>
        path.EndsWith(Snapshot.Extension, StringComparison.OrdinalIgnoreCase);
}
