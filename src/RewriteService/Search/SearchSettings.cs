using RewriteService.Core;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Settings;

namespace RewriteService.Search;

/// <param name="Path">Where in the configuration these came from.</param>
/// <param name="Backend">Null for the default: the embedded index, if the table has a catalog.</param>
/// <param name="Server">Null unless the backend is a server.</param>
internal sealed record TableSearchSettings(
    string Path, string? Backend, BackendSettings? Server, TimeSpan Timeout, int Concurrency);

/// <summary>
/// The section Rewrite:Search, checked. Its keys are for every table, and Tables:NAME has the same keys for one.
/// </summary>
internal sealed class SearchSettings
{
    public const string Section = "Rewrite:Search";
    public const string NoBackend = "none";

    private const string BackendKey = "Backend";
    private const string TablesKey = "Tables";

    private static readonly string[] Backends = [EmbeddedBackend.Name, .. RemoteBackends.Names, NoBackend];
    private static readonly string[] ServerKeys =
        ["Connection", "Password", "ApiKey", "Index", "IdField", "ProductField", "KeywordFields"];

    private readonly List<string> _faults = [];
    private readonly TableSearchSettings _default;
    private readonly Dictionary<string, TableSearchSettings> _tables = new(Names.Comparer);

    /// <exception cref="InputException">Names every setting that is wrong, and quotes no secret.</exception>
    public SearchSettings(IConfiguration configuration)
    {
        var section = configuration.GetSection(Section);
        _default =
            Read(section, section, new(Section, Backend: null, Server: null, TimeSpan.FromSeconds(3), Concurrency: 32));
        foreach (var table in section.GetSection(TablesKey).GetChildren())
        {
            _tables[Names.Tidy(table.Key)] = Read(table, section, _default);
        }

        if (_faults.Count > 0)
        {
            throw new InputException(string.Join('\n', _faults));
        }
    }

    public IEnumerable<string> TableNames => _tables.Keys;

    public IEnumerable<TableSearchSettings> All => _tables.Values.Prepend(_default);

    public TableSearchSettings For(string table) => _tables.GetValueOrDefault(Names.Tidy(table), _default);

    private static string? Text(IConfigurationSection entry) =>
        string.IsNullOrWhiteSpace(entry.Value) ? null : entry.Value.Trim();

    private TableSearchSettings Read(
        IConfigurationSection own, IConfigurationSection shared, TableSearchSettings defaults)
    {
        var reader = new SettingsReader(own);
        var backend = Backend(own.GetSection(BackendKey)) ?? defaults.Backend;
        var timeout = reader.Seconds("TimeoutSeconds", 0.001) ?? defaults.Timeout;
        var concurrency = reader.Integer("Concurrency", 1, 1024) ?? defaults.Concurrency;
        Finish(reader, own, own == shared ? [BackendKey, .. ServerKeys, TablesKey] : [BackendKey, .. ServerKeys]);

        var isServer = backend is not null && RemoteBackends.Names.Contains(backend);
        if (!isServer && backend != NoBackend
            && ServerKeys.FirstOrDefault(key => own.GetSection(key).Exists()) is { } needless)
        {
            _faults.Add($"{own.Path}:{needless}: This needs {own.Path}:Backend "
                + $"to be one of {string.Join(", ", RemoteBackends.Names)}.");
        }

        // A table with a server of its own must not be sent the secrets of the shared one.
        var inherits = !own.GetSection("Connection").Exists() && backend == defaults.Backend;
        var server = isServer
            ? Server(own, key => (inherits && !own.GetSection(key).Exists() ? shared : own).GetSection(key))
            : null;
        return new TableSearchSettings(own.Path, backend, server, timeout, concurrency);
    }

    private BackendSettings? Server(IConfigurationSection own, Func<string, IConfigurationSection> entry)
    {
        if (Text(entry("Connection")) is not { } connection)
        {
            _faults.Add($"{own.Path}:Connection: Expected the address of the backend, but got no value.");
            return null;
        }

        var fields = entry("KeywordFields");
        return new BackendSettings
        {
            Connection = connection,
            Password = entry("Password").Value is { Length: > 0 } password ? password : null,
            ApiKey = Text(entry("ApiKey")),
            Index = Text(entry("Index")),
            IdField = Text(entry("IdField")),
            ProductField = Text(entry("ProductField")),
            KeywordFields =
            [
                .. fields.GetChildren().Prepend(fields).SelectMany(list =>
                    list.Value?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        ?? []),
            ],
        };
    }

    private void Finish(SettingsReader reader, IConfigurationSection section, string[] otherKeys)
    {
        if (Text(section) is not null)
        {
            _faults.Add($"{section.Path}: Expected settings such as {section.Path}:Backend, but got a value.");
        }

        try
        {
            reader.Finish(otherKeys);
        }
        catch (InputException faults)
        {
            _faults.Add(faults.Message);
        }
    }

    private string? Backend(IConfigurationSection entry)
    {
        var backend = Array.Find(Backends, known => Names.Same(known, entry.Value ?? ""));
        if (backend is null && Text(entry) is { } name)
        {
            // The value is not quoted, in case a connection string was put here by mistake.
            _faults.Add(
                $"{entry.Path}: Expected one of {string.Join(", ", Backends)}.{Names.DidYouMean(name, Backends)}");
        }

        return backend;
    }
}
