namespace RewriteService.Guards;

/// <summary>
/// Hands out tokens that are cancelled after at most a slice of time, and at least half of it. All who ask at about the same
/// time share one, so a request pays for no timer of its own.
/// </summary>
internal sealed class TimeSlice(TimeSpan length)
{
    private readonly long _sharedMilliseconds = (long)(length.TotalMilliseconds / 2);
    private volatile Shared _current = new(long.MinValue, CancellationToken.None);

    public CancellationToken Start()
    {
        var (current, now) = (_current, Environment.TickCount64);
        if (now >= current.Until)
        {
            // Two threads may both get here, which costs one more timer. A source whose timer has fired needs no disposing.
            _current = current = new(now + _sharedMilliseconds, new CancellationTokenSource(length).Token);
        }

        return current.Token;
    }

    private sealed record Shared(long Until, CancellationToken Token);
}
