using RewriteService.Core.Answers;

namespace RewriteService.Engines.Backends;

/// <summary>An index that holds a table's items.</summary>
public interface IBackend : IDisposable
{
    /// <summary>Sends the answer's filter as one query. Hits come nearest first, then by keywords, then in a fixed order.</summary>
    /// <exception cref="BackendException">The index could not be reached, or refused.</exception>
    Task<SearchResult> SearchAsync(Answer answer, Page page, CancellationToken cancellation);
}

public readonly record struct Page(int From, int Size);

/// <param name="Total">The items that pass the filter, on all the pages.</param>
public sealed record SearchResult(long Total, IReadOnlyList<Hit> Hits);

/// <param name="message">Fit to show to a caller: it has no address and no secret. Those may be in <paramref name="cause"/>.</param>
public sealed class BackendException(string message, Exception? cause = null) : Exception(message, cause);
