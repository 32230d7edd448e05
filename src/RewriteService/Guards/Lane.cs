using RewriteService.Problems;

namespace RewriteService.Guards;

/// <summary>Lets a few requests compute at once, and a bounded number wait a bounded time for their turn.</summary>
internal sealed class Lane(string name, int width, int queueLength, TimeSpan queueTimeout) : IDisposable
{
    private readonly SemaphoreSlim _free = new(width);
    private int _waiting;

    public string Name => name;

    public int Width => width;

    public int Waiting => Volatile.Read(ref _waiting);

    /// <summary>Enters only if there is room and nobody is waiting for it.</summary>
    public bool TryEnter() => Waiting == 0 && _free.Wait(0);

    /// <exception cref="ProblemException">The queue is full, or the wait was too long.</exception>
    public async ValueTask EnterAsync(CancellationToken cancellation)
    {
        if (TryEnter())
        {
            return;
        }

        try
        {
            if (Interlocked.Increment(ref _waiting) > queueLength || !await _free.WaitAsync(queueTimeout, cancellation))
            {
                throw new ProblemException(
                    StatusCodes.Status503ServiceUnavailable, ProblemCodes.Overloaded, "There are too many requests to answer in time.");
            }
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }

    public void Leave() => _free.Release();

    public void Dispose() => _free.Dispose();
}
