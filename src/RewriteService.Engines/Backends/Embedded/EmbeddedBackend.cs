using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Live;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// Searches a table's own catalog in this process, while leaving most of the processor to the rewrites.
/// </summary>
public sealed class EmbeddedBackend : IBackend
{
    public const string Name = "lucene";

    /// <summary>A search of more items than this would hold up a thread of the pool, and gets one of its own.</summary>
    private const int LargestQuickSearch = 10_000;

    private static readonly SemaphoreSlim LargeBuilders = new(1);
    private static readonly SemaphoreSlim SmallBuilders = new(Environment.ProcessorCount);
    private static readonly SemaphoreSlim Searchers = new(Math.Max(1, Environment.ProcessorCount / 2));

    private readonly CancellationTokenSource _closing = new();
    private readonly ChangeQueue? _changes;
    private readonly Task<EmbeddedIndex> _index;

    /// <summary>Starts to build the index in the background. Large ones take turns.</summary>
    public EmbeddedBackend(Table table, Func<CancellationToken, IEnumerable<CatalogItem>> readItems)
        : this(table, readItems, isLive: false)
    {
    }

    /// <param name="isLive">Whether it will be given changes.</param>
    internal EmbeddedBackend(Table table, Func<CancellationToken, IEnumerable<CatalogItem>> readItems, bool isLive)
    {
        var closing = _closing.Token;
        var isLarge = table.Items > EmbeddedIndex.LargestInMemory;
        var definition = table.Definition;
        _changes = isLive ? new ChangeQueue() : null;
        _index = RunAsync(
            isLarge ? LargeBuilders : SmallBuilders,
            () => Build(definition, readItems, isLarge, closing),
            TaskCreationOptions.LongRunning,
            closing);
    }

    /// <summary>Ends when the index is ready, or with a <see cref="BackendException"/>.</summary>
    public Task Built => _index;

    /// <summary>
    /// Every search that begins afterwards sees the batch, whole. One thread at a time may call this.
    /// </summary>
    internal void Apply(IReadOnlyList<ItemChange> changes) =>
        (_changes ?? throw new InvalidOperationException("The index was not made to take changes.")).Add(changes);

    public async Task<SearchResult> SearchAsync(Answer answer, Page page, CancellationToken cancellation)
    {
        var index = await _index.WaitAsync(cancellation);
        var options = (answer.Count ?? answer.Query.Table.Items) > LargestQuickSearch
            ? TaskCreationOptions.LongRunning
            : TaskCreationOptions.None;
        return await RunAsync(Searchers, Search, options, cancellation);

        SearchResult Search()
        {
            _changes?.CatchUp();
            return index.Search(answer, page, cancellation);
        }
    }

    /// <summary>Stops a build, and gives it a moment to delete its files.</summary>
    public void Dispose()
    {
        _closing.Cancel();
        _changes?.Close(new ObjectDisposedException(Name));
        _index.ContinueWith(
            built => (built.IsCompletedSuccessfully ? built.Result : null)?.Dispose(), TaskScheduler.Default)
            .Wait(TimeSpan.FromSeconds(5));
    }

    private EmbeddedIndex Build(
        TableDefinition table,
        Func<CancellationToken, IEnumerable<CatalogItem>> readItems,
        bool isLarge,
        CancellationToken closing)
    {
        try
        {
            var index = new EmbeddedIndex(table, readItems(closing), isLarge, isLive: _changes is not null, closing);
            _changes?.Open(new IndexEditor(table, index));
            return index;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            _changes?.Close(fault);
            var cause = fault is InputException
                ? "the catalog could not be read again"
                : "the service's log has the cause";
            throw new BackendException($"The embedded index could not be built: {cause}.", fault);
        }
    }

    private static async Task<T> RunAsync<T>(
        SemaphoreSlim turns, Func<T> work, TaskCreationOptions options, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(
                work,
                cancellation,
                options | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
        }
        finally
        {
            turns.Release();
        }
    }
}
