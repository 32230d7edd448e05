using RewriteService.Catalogs;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Statistics;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;

namespace RewriteService.CommandLine;

/// <summary>The ranking of /search on the embedded backend, for a command that runs no server.</summary>
internal sealed class EmbeddedSearch(IReadOnlyDictionary<Table, CatalogSource> sources, CancellationToken cancellation)
    : IDisposable
{
    private readonly Dictionary<Table, EmbeddedBackend> _backends = sources.ToDictionary(
        source => source.Key,
        source => new EmbeddedBackend(source.Key, closing => source.Value.ReadItems(source.Key.Name, closing)));

    /// <summary>Of the first hits, best first. A hit without an id goes by its product.</summary>
    public IEnumerable<string?> Ids(Answer answer, int hits)
    {
        try
        {
            var search = _backends[answer.Query.Table].SearchAsync(answer, new Page(0, hits), cancellation);
            return search.GetAwaiter().GetResult().Hits.Select(hit => hit.Item["id"]?.ToString() ?? hit.Product);
        }
        catch (BackendException fault)
        {
            throw new InputException(
                $"Table '{answer.Query.Table.Name}' cannot be searched: {fault.GetBaseException().Message}", fault);
        }
    }

    public void Dispose()
    {
        foreach (var backend in _backends.Values)
        {
            backend.Dispose();
        }
    }
}
