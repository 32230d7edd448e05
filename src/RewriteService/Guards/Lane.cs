using RewriteService.Problems;

namespace RewriteService.Guards;

/// <summary>Lets a few requests compute at once, and a bounded number wait a bounded time for their turn.</summary>
/// <param name="hasOwnThreads">Otherwise the work runs on the thread that brings it.</param>
internal sealed class Lane(string name, int width, int queueLength, TimeSpan queueTimeout, bool hasOwnThreads) : IDisposable
{
    private readonly SemaphoreSlim _free = new(width);
    private readonly DedicatedThreads? _threads = hasOwnThreads ? new(name, width) : null;
    private int _waiting;

    public string Name => name;

    public int Waiting => Volatile.Read(ref _waiting);

    /// <summary>Enters only if there is room and nobody is waiting for it.</summary>
    public bool TryEnter() => Waiting == 0 && _free.Wait(0);

    public void Leave() => _free.Release();

    /// <summary>Holds a place until the work returns. If it returns a task, that is when it first has to wait.</summary>
    /// <exception cref="ProblemException">The queue is full, or the wait was too long.</exception>
    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        if (!TryEnter() && !await WaitAsync(cancellation))
        {
            throw new ProblemException(
                StatusCodes.Status503ServiceUnavailable, ProblemCodes.Overloaded, "There are too many requests to answer in time.");
        }

        try
        {
            return _threads is null ? work() : await _threads.RunAsync(work);
        }
        finally
        {
            Leave();
        }
    }

    public void Dispose()
    {
        _threads?.Dispose();
        _free.Dispose();
    }

    private async Task<bool> WaitAsync(CancellationToken cancellation)
    {
        try
        {
            return Interlocked.Increment(ref _waiting) <= queueLength && await _free.WaitAsync(queueTimeout, cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }
}
