using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Values;
using RewriteService.Tables;

namespace RewriteService.Reloading;

/// <summary>
/// Fills the store, and keeps it in step with the files on disk: read, check, then swap the whole set.
/// </summary>
internal sealed class TableReloader(
    TableStore store, ReloadTelemetry telemetry, IEnumerable<ITableCompanion> companions)
{
    private const string NoSuchFile = "there is no such file, or it is a link to none.";

    private readonly SortedDictionary<string, WatchedFile> _files = new(StringComparer.Ordinal);
    private readonly List<ITableCompanion> _companions = [.. companions];
    private string[] _folders = [];
    private string[] _namedFiles = [];
    private IReadOnlyList<LoadedTable> _built = [];

    public bool IsWatching => _folders.Length + _files.Count > 0;

    /// <param name="built">The samples, which are never reloaded.</param>
    /// <param name="snapshotPaths">Snapshots, and folders of them.</param>
    /// <exception cref="InputException">Names every file that cannot be served.</exception>
    public void Start(
        IReadOnlyList<LoadedTable> built, IEnumerable<string> snapshotPaths, params WatchedCatalog[] catalogs)
    {
        // This refuses catalogs whose tables share a name.
        _ = new TableSet(catalogs.SelectMany(catalog => catalog.Serving, (_, loaded) => loaded.Table));
        var paths = snapshotPaths.Select(Path.GetFullPath).ToLookup(Directory.Exists);
        _built = built;
        _folders = [.. paths[true]];
        _namedFiles = [.. paths[false]];
        Discover();
        Parallel.ForEach(
            _files.Values,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            file => file.Look());
        Array.ForEach(catalogs, catalog => _files.Add(catalog.Path, catalog));
        Accept(prepare: _ => { });
        string[] faults =
        [
            .. _files.Values.Where(file => file.Serving.Length == 0)
                .Select(file => $"Cannot load {file.Path}: {file.Fault ?? NoSuchFile}"),
        ];
        store.Current = faults.Length == 0 ? new(Gather()) : throw new InputException(string.Join('\n', faults));
    }

    /// <summary>Looks at every file once. Says whether the tables changed.</summary>
    public bool Reload(CancellationToken cancellation = default)
    {
        Discover();

        // One at a time, which leaves the other cores to the requests.
        foreach (var file in _files.Values)
        {
            file.Look(cancellation);
        }

        var gone = _files.Values.Where(file => file.IsGone).ToList();
        gone.ForEach(file => _files.Remove(file.Path));
        var accepted = Accept(offered => _companions.ForEach(one => one.Prepare(offered, cancellation)));
        var failed = _files.Values.Where(file => file.ConfirmFault()).ToList();
        var loaded = Gather();
        var hasChanged = !loaded.SequenceEqual(store.Current.Loaded);
        var tables = hasChanged ? new ServedTables(loaded) : store.Current;

        // The old tables answer meanwhile. If the lexicons fail, as for lack of memory, the first text tries again.
        Task.WaitAny([tables.Lexicons], cancellation);
        store.Current = tables with
        {
            ReloadErrors = _files.Values.Where(file => file.Error is not null)
                .SelectMany(file => file.Serving, (file, served) => (served.Table.Name, file.Error))
                .ToDictionary(note => note.Name, note => note.Error!),
        };
        HashSet<LoadedTable> kept = [.. loaded, .. _files.Values.SelectMany(file => file.Offered ?? [])];
        _companions.ForEach(companion => companion.KeepOnly(kept));

        gone.ForEach(telemetry.Removed);
        accepted.ForEach(telemetry.Reloaded);
        failed.ForEach(telemetry.Failed);
        telemetry.FailingFiles = _files.Values.Count(file => file.Error is not null);
        return hasChanged;
    }

    private static string[] SnapshotsIn(string folder)
    {
        try
        {
            return TableLoader.SnapshotsIn(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A folder that is lost, as when a volume drops out, removes nothing: each of its files reports the fault.
            return [];
        }
    }

    private static (WatchedFile File, string Reason)? FindUnprepared(
        List<WatchedFile> offers, Action<LoadedTable[]> prepare)
    {
        foreach (var file in offers)
        {
            try
            {
                prepare(file.Offered!);
            }
            catch (InputException fault)
            {
                return (file, fault.Message);
            }
        }

        return null;
    }

    private void Discover()
    {
        foreach (var path in _namedFiles.Concat(_folders.SelectMany(SnapshotsIn)))
        {
            _files.TryAdd(path, new WatchedFile(path));
        }
    }

    /// <summary>
    /// Accepts all offers together, so that a table may move between files, except those that would take a name in use.
    /// </summary>
    private List<WatchedFile> Accept(Action<LoadedTable[]> prepare)
    {
        var offers = _files.Values.Where(file => file.Offered is not null).ToList();
        while (offers.Count > 0 && (FindClash(offers) ?? FindUnprepared(offers, prepare)) is var (file, reason))
        {
            file.Refuse(reason);
            offers.Remove(file);
        }

        offers.ForEach(file => file.Accept());
        return offers;
    }

    private (WatchedFile File, string Reason)? FindClash(List<WatchedFile> offers)
    {
        Dictionary<string, string> owners = new(Names.Comparer);
        foreach (var loaded in _built)
        {
            owners[NameOf(loaded)] = "a catalog";
        }

        // A file that already serves a name has the first claim on it.
        var claims = _files.Values
            .SelectMany(
                file => offers.Contains(file) ? file.Offered! : file.Serving,
                (file, loaded) => (File: file, Name: NameOf(loaded)))
            .OrderBy(claim => offers.Contains(claim.File))
            .ThenByDescending(claim => claim.File.Serving.Any(loaded => Names.Same(NameOf(loaded), claim.Name)));
        foreach (var (file, name) in claims)
        {
            if (!owners.TryAdd(name, file.Name))
            {
                return (file, $"two tables are named '{name}'; the other comes from {owners[name]}.");
            }
        }

        return null;

        static string NameOf(LoadedTable loaded) => Names.Tidy(loaded.Table.Name);
    }

    private LoadedTable[] Gather() => [.. _built, .. _files.Values.SelectMany(file => file.Serving)];
}
