using System.ComponentModel;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Problems;

namespace RewriteService.Tables;

[Description("Why the table's file could not be reloaded. The last good table goes on serving.")]
internal sealed record ReloadError(string Message, DateTimeOffset Since);

/// <summary>What is being served at one moment.</summary>
internal sealed record ServedTables
{
    private readonly Dictionary<string, LoadedTable> _byName;

    public ServedTables(IReadOnlyList<LoadedTable> loaded)
    {
        Loaded = loaded;
        Set = new TableSet(loaded.Select(one => one.Table));
        Lexicons = Task.Run(Set.PrepareText);
        _byName = loaded.ToDictionary(one => one.Table.Name);
    }

    public IReadOnlyList<LoadedTable> Loaded { get; }

    public TableSet Set { get; init; }

    /// <summary>Until this has succeeded, a text may have to wait while its table's lexicon is built.</summary>
    public Task Lexicons { get; init; }

    /// <summary>By the table's name.</summary>
    public IReadOnlyDictionary<string, ReloadError> ReloadErrors { get; init; } = new Dictionary<string, ReloadError>();

    /// <param name="table">One of <see cref="Set"/>.</param>
    public LoadedTable LoadedAs(Table table) => _byName[table.Name];

    public bool Has(LoadedTable loaded) => _byName.GetValueOrDefault(loaded.Table.Name) == loaded;

    /// <exception cref="RequestException">The request has faults.</exception>
    /// <exception cref="ProblemException">Its table lacks changes.</exception>
    public Query Resolve(RewriteRequest request, Faults faults, CancellationToken cancellation)
    {
        var query = Set.Resolve(request, faults, cancellation);
        return LoadedAs(query.Table).Stale is { } stale ? throw new ProblemException(stale) : query;
    }
}
