using RewriteService.Live;
using RewriteService.Reloading;
using RewriteService.Settings;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Hosting;

/// <summary>Loads the tables before the service listens, and says what it serves once it does.</summary>
internal sealed partial class StartUp(
    ServiceSettings settings, TableReloader reloader, TableStore store, LiveTables live, ILogger<StartUp> log)
{
    private const int TablesShownToAPerson = 12;

    public async Task LoadTablesAsync(Terminal terminal, CancellationToken cancellation)
    {
        var paths = settings.Paths.ToLookup(path => TableLoader.SnapshotsAt(path).Length > 0);
        reloader.Start(paths.Count == 0 ? Samples.Load() : [], paths[true], [.. paths[false].Select(Build)]);
        await live.StartAsync(cancellation);

        // Building a catalog leaves many times the table's size in garbage, which the runtime would keep for ever.
        if (store.Current.Loaded.Any(loaded => loaded.Source is not null))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        WatchedCatalog Build(string path)
        {
            var catalog = terminal.WithProgress(
                progress => new WatchedCatalog(path, settings.RefreshInterval, progress, cancellation));
            catalog.NewWarnings.ForEach(LogWarning);
            return catalog;
        }
    }

    public void Announce(ICollection<string> urls, IHostApplicationLifetime lifetime)
    {
        var tables = store.Current.Set.Tables;
        var shown = settings.Format() == LogFormat.Text ? TablesShownToAPerson : int.MaxValue;
        foreach (var table in tables.Take(shown))
        {
            LogTable(table.Name, table.Items, table.SnapshotId);
        }

        if (tables.Count > shown)
        {
            LogMoreTables(tables.Count - shown);
        }

        foreach (var url in urls)
        {
            LogListening(url);
            if (settings.ApiKeys.Count == 0 && (url.Contains("://[::]:") || url.Contains("://0.0.0.0:")))
            {
                LogOpen();
            }
        }

        lifetime.ApplicationStopping.Register(LogStopping);
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);

    [LoggerMessage(LogLevel.Information, "Serving {Table}: {Items} items, snapshot {Snapshot}.")]
    private partial void LogTable(string table, int items, string snapshot);

    [LoggerMessage(LogLevel.Information, "Serving {Count} more tables; GET /tables lists them.")]
    private partial void LogMoreTables(int count);

    [LoggerMessage(LogLevel.Information, "Listening on {Url} (the playground is at /, and Swagger at /swagger).")]
    private partial void LogListening(string url);

    [LoggerMessage(
        LogLevel.Warning,
        "Anyone who can reach this machine can use the API. Set Rewrite__ApiKeys__0 to require a key.")]
    private partial void LogOpen();

    [LoggerMessage(LogLevel.Information, "Stopping, once the requests in flight are answered.")]
    private partial void LogStopping();
}
