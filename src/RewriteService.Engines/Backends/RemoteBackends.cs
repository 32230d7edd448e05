using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Engines.Backends.Elastic;
using RewriteService.Engines.Backends.Postgres;

namespace RewriteService.Engines.Backends;

/// <summary>
/// The backends that are a shop's own servers. They keep nothing of a table, so a reload needs no new one.
/// </summary>
public static class RemoteBackends
{
    /// <summary>Each keyword is a clause of the query.</summary>
    private const int MaxKeywords = 16;

    private static readonly Dictionary<string, Func<BackendSettings, IBackend>> Factories = new()
    {
        ["postgresql"] = settings => new PostgresBackend(settings),
        ["elasticsearch"] = settings => new ElasticBackend(settings),
        ["opensearch"] = settings => new ElasticBackend(settings),
    };

    public static IReadOnlyCollection<string> Names => Factories.Keys;

    /// <summary>Checks the settings, and connects to nothing yet.</summary>
    /// <exception cref="InputException">The settings do not fit the backend.</exception>
    public static IBackend Create(string name, BackendSettings settings) => Factories[name](settings);

    internal static string[] Keywords(Query query) =>
        [.. query.UncountedKeywords.Distinct(StringComparer.OrdinalIgnoreCase).Take(MaxKeywords)];
}
