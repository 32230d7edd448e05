using RewriteService.Catalogs.Databases;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Inference;
using RewriteService.Catalogs.Items;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Catalogs.Trails;
using RewriteService.Catalogs.Writing;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs;

/// <summary>
/// A catalog with its settings. Building reads it twice: once to profile every field and plan the tables, and once to
/// fill them. Anything wrong with the files or the settings is an <see cref="InputException"/>.
/// </summary>
public sealed class CatalogSource
{
    private readonly InputFile _file;
    private readonly TableSettings _settings;
    private readonly bool _isTableJson;
    private readonly string? _encodingWarning;
    private readonly Lock _planning = new();
    private PlannedCatalog? _planned;

    private CatalogSource(InputFile file)
    {
        var settings = TableJsonFile.TryRead(file, Servers.ByType, out _encodingWarning);
        (_file, _isTableJson) = (file, settings is not null);
        _settings = settings ?? new TableSettings { Catalog = new FileLocation(file.Path) };
    }

    /// <summary>
    /// The files on disk whose change calls for a new build: the table.json, the catalog, the distances.
    /// </summary>
    internal IEnumerable<string> Files => _file.Parts.Concat(CatalogFiles)
        .Concat(_settings.Distances is { } distances ? Locate(distances).Parts : [])
        .Distinct();

    private IEnumerable<string> CatalogFiles => _settings.Catalog is FileLocation file ? Locate(file.Path).Parts : [];

    /// <param name="path">A table.json under any name, a catalog file, or a folder of Parquet parts.</param>
    public static CatalogSource Open(string path) => new(new InputFile(path));

    /// <summary>Opens a table.json or a catalog among embedded resources.</summary>
    /// <param name="openFile">Takes a relative path joined with '/', and returns null if there is no such file.</param>
    public static CatalogSource Open(string name, Func<string, Stream?> openFile) => new(new InputFile(name, openFile));

    public CatalogBuild Build(IProgress<BuildProgress>? progress = null, CancellationToken cancellation = default)
    {
        var warnings = new WarningList();
        var context = new ReadContext(warnings.Add, progress, cancellation);
        var asOf = AsOf();
        var catalog = _planned = Plan(context);
        var builders = catalog.Fill(context with { Stage = "Counting items" });
        Array.ForEach(builders, builder => builder.AsOf = asOf);
        var tables = TableFinisher.Finish(builders, Source(_settings.Distances), TrailInputs(catalog, context));
        return new CatalogBuild(tables, warnings.All);
    }

    /// <summary>
    /// Streams a table's rows again, as the last build understood them. Any number of threads may do so at once.
    /// </summary>
    public IEnumerable<CatalogItem> ReadItems(string table, CancellationToken cancellation = default)
    {
        var context = ReadContext.Silent with { Cancellation = cancellation };
        var catalog = Planned(context);
        var names = catalog.Tables.Select(plan => plan.Definition.Name).ToList();
        var index = names.FindIndex(name => Names.Same(name, table));
        return index >= 0
            ? catalog.ReadItems(context, index).Select(row => row.Item)
            : throw new InputException(
                $"{_file.Path} has no table {Excerpt.Of(table)}.{Names.DidYouMean(table, names)}");
    }

    /// <summary>A table.json that states everything that was inferred, and builds the same tables.</summary>
    /// <param name="warn">Takes each guess that the table.json would otherwise state as a fact.</param>
    public string ToTableJson(IProgress<BuildProgress>? progress = null, Action<string>? warn = null)
    {
        var warnings = new WarningList();
        var catalog = Planned(new ReadContext(warnings.Add, progress));
        foreach (var warning in warnings.All)
        {
            warn?.Invoke(warning);
        }

        return TableJsonWriter.Write(_settings, catalog.Tables, path => Locate(path).PathForTableJson);
    }

    /// <summary>
    /// The time after which no change can be in the catalog: when a server is first asked, or when a file was last
    /// written, however much later it is read. Embedded files have no time.
    /// </summary>
    private DateTimeOffset AsOf()
    {
        var now = DateTimeOffset.UtcNow;
        var written = CatalogFiles.Select(InputFile.LastWritten).DefaultIfEmpty(DateTimeOffset.UnixEpoch).Min();
        return _settings.Catalog is FileLocation && written < now ? written : now;
    }

    private InputFile Locate(string path) => _isTableJson ? _file.Beside(path) : _file;

    private PlannedCatalog Planned(ReadContext context)
    {
        lock (_planning)
        {
            return _planned ??= Plan(context);
        }
    }

    private PlannedCatalog Plan(ReadContext context)
    {
        if (_encodingWarning is not null)
        {
            context.Warn(_encodingWarning);
        }

        var (export, name) = _settings.Catalog.Open(_settings, Locate, context);
        var source = new ItemSource(export, _settings, context);
        var profile = CatalogProfile.Of(source, _settings, context);
        var plans = new TablePlanner(profile, name, context.Warn).Plan();
        return new PlannedCatalog(
            source, _settings, [.. plans.Select(plan => RowRules.KeptIn(plan, source, _settings))]);
    }

    private TrailInputs TrailInputs(PlannedCatalog catalog, ReadContext context) => new()
    {
        Tables = [.. catalog.Tables.Select(plan => plan.Definition)],
        ReadItems = () => catalog.ReadItems(context with { Stage = "Reading items" }),
        Context = context,
        Trails = [.. _settings.Trails.Select(path => Source(path)!)],
        UbiQueries = Source(_settings.UbiQueries),
        UbiEvents = Source(_settings.UbiEvents),
    };

    private FileSource? Source(string? path) =>
        path is null ? null : new(Locate(path), new ReadOptions { Encoding = _settings.Reading.Encoding });
}
