using System.Diagnostics;
using RewriteService.Catalogs;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Live;
using RewriteService.Problems;
using RewriteService.Tables;

namespace RewriteService.Search;

/// <summary>
/// Finds each table's backend. A server is known by the table's name, and so goes on serving it after a reload.
/// </summary>
internal sealed partial class TableBackends : IHostedService, ITableCompanion, IDisposable
{
    /// <summary>
    /// Past so many in all, an index that is not configured waits for a search, so rewriting alone never pays for it.
    /// </summary>
    private const int MostItemsIndexedAtStart = 200_000;

    private static readonly TimeSpan TimeForOldSearches = TimeSpan.FromSeconds(15);

    private readonly SearchSettings _settings;
    private readonly TableStore _store;
    private readonly LiveTables _live;
    private readonly SearchTelemetry _telemetry;
    private readonly IHostApplicationLifetime _lifetime;
    private readonly ILogger _log;
    private readonly Dictionary<TableSearchSettings, GuardedBackend> _servers = [];
    private readonly Dictionary<LoadedTable, GuardedBackend> _embedded = [];
    private bool _isDisposed;

    /// <exception cref="InputException">The settings of some backend are wrong.</exception>
    public TableBackends(
        SearchSettings settings,
        TableStore store,
        LiveTables live,
        SearchTelemetry telemetry,
        IHostApplicationLifetime lifetime,
        ILogger<TableBackends> log)
    {
        _live = live;
        _settings = settings;
        _store = store;
        _telemetry = telemetry;
        _lifetime = lifetime;
        _log = log;
        foreach (var table in settings.All.Where(table => table.Server is not null))
        {
            try
            {
                _servers[table] = new GuardedBackend(
                    table.Backend!, RemoteBackends.Create(table.Backend!, table.Server!), table, telemetry);
            }
            catch (InputException fault)
            {
                throw new InputException($"{table.Path}: {fault.Message}");
            }
        }
    }

    /// <exception cref="ProblemException">The table has no backend.</exception>
    public GuardedBackend For(LoadedTable loaded)
    {
        var name = loaded.Table.Name;
        var settings = _settings.For(name);
        return _servers.GetValueOrDefault(settings) ?? Embedded(loaded, settings) ?? throw new ProblemException(
            StatusCodes.Status400BadRequest,
            SearchCodes.NoBackend,
            (settings.Backend == SearchSettings.NoBackend
                ? $"Search is turned off for '{name}'."
                : $"'{name}' is served from a snapshot, which holds no items, and has no backend.")
            + $" Set {SearchSettings.Section}:Tables:{name}:Backend, "
            + "or ask /rewrite for a dialect and send the filter yourself.");
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        string[] served = [.. _store.Current.Loaded.Select(loaded => loaded.Table.Name)];
        foreach (var name in _settings.TableNames.Where(name => _store.Current.Set.Find(name) is null))
        {
            // Not an error, since the table's snapshot may yet arrive.
            LogUnknownTable(name, Names.DidYouMean(name, served));
        }

        _lifetime.ApplicationStarted.Register(() => Task.Run(BuildEarlyAsync, CancellationToken.None));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>A table that was being searched keeps its old index until the new one is ready.</summary>
    public void Prepare(IReadOnlyList<LoadedTable> offered, CancellationToken cancellation)
    {
        foreach (var loaded in offered.Where(loaded => HasIndex(loaded.Table.Name)))
        {
            var built = Embedded(loaded, _settings.For(loaded.Table.Name))?.Built ?? Task.CompletedTask;
            Task.WaitAny([built], cancellation);
        }
    }

    public void KeepOnly(IReadOnlySet<LoadedTable> kept)
    {
        lock (_embedded)
        {
            foreach (var loaded in _embedded.Keys.Where(loaded => !kept.Contains(loaded)).ToList())
            {
                _ = RetireAsync(loaded);
            }
        }
    }

    public void Dispose()
    {
        lock (_embedded)
        {
            if (!_isDisposed)
            {
                _isDisposed = true;
                _embedded.Values.Concat(_servers.Values).ToList().ForEach(backend => backend.Dispose());
            }
        }
    }

    /// <summary>
    /// One at a time, which leaves the other cores to the rewrites, and lets a table that is searched go ahead.
    /// </summary>
    private async Task BuildEarlyAsync()
    {
        long items = 0;
        var catalogs = _store.Current.Loaded.Where(loaded => loaded.Source is not null);
        foreach (var loaded in catalogs.OrderBy(loaded => loaded.Table.Items))
        {
            items += loaded.Table.Items;
            var settings = _settings.For(loaded.Table.Name);
            if (items <= MostItemsIndexedAtStart || settings.Backend == EmbeddedBackend.Name)
            {
                await (Embedded(loaded, settings)?.Built ?? Task.CompletedTask)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private bool HasIndex(string table)
    {
        lock (_embedded)
        {
            return _embedded.Keys.Any(loaded => Names.Same(loaded.Table.Name, table));
        }
    }

    /// <summary>Requests that began before the reload may still come for the index, or be in it.</summary>
    private async Task RetireAsync(LoadedTable loaded)
    {
        await Task.Delay(TimeForOldSearches, _lifetime.ApplicationStopping);
        GuardedBackend? retired;
        lock (_embedded)
        {
            _embedded.Remove(loaded, out retired);
        }

        retired?.Dispose();
    }

    /// <summary>The index starts from the catalog, so it needs the same changes as the table had.</summary>
    private EmbeddedBackend NewIndex(LoadedTable loaded, CatalogSource source)
    {
        var made = new TaskCompletionSource<EmbeddedBackend>();
        var backend = new EmbeddedBackend(loaded.Table, ReadItems, isLive: _live.Follows(loaded));
        made.SetResult(backend);
        return backend;

        IEnumerable<CatalogItem> ReadItems(CancellationToken cancellation)
        {
            _live.Feed(loaded, made.Task.GetAwaiter().GetResult().Apply, cancellation);
            return source.ReadItems(loaded.Table.Name, cancellation);
        }
    }

    private GuardedBackend? Embedded(LoadedTable loaded, TableSearchSettings settings)
    {
        if (loaded.Source is not { } source || settings.Backend is not (null or EmbeddedBackend.Name))
        {
            return null;
        }

        lock (_embedded)
        {
            if (!_embedded.TryGetValue(loaded, out var guarded) && !_isDisposed)
            {
                var backend = NewIndex(loaded, source);
                _embedded[loaded] = guarded = new GuardedBackend(EmbeddedBackend.Name, backend, settings, _telemetry);
                _ = ReportAsync(loaded, backend.Built);
            }

            return guarded;
        }
    }

    private async Task ReportAsync(LoadedTable loaded, Task built)
    {
        var clock = Stopwatch.StartNew();
        await built.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (built.Exception is { } fault)
        {
            LogNotBuilt(loaded.Table.Name, fault.InnerException!.GetBaseException().Message);
        }
        else if (built.IsCompletedSuccessfully)
        {
            LogBuilt(
                loaded.Table.Items > MostItemsIndexedAtStart ? LogLevel.Information : LogLevel.Debug,
                loaded.Table.Name,
                clock.Elapsed.TotalSeconds);
        }
    }

    [LoggerMessage(
        LogLevel.Warning, SearchSettings.Section + ":Tables names '{Table}', which is not being served.{Suggestion}")]
    private partial void LogUnknownTable(string table, string suggestion);

    [LoggerMessage(
        LogLevel.Error, "The embedded index of '{Table}' could not be built, so it cannot be searched: {Reason}")]
    private partial void LogNotBuilt(string table, string reason);

    [LoggerMessage("The embedded index of '{Table}' is ready after {Seconds:0.0} s.")]
    private partial void LogBuilt(LogLevel level, string table, double seconds);
}
