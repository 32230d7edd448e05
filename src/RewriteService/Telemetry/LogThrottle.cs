using System.Collections.Concurrent;

namespace RewriteService.Telemetry;

/// <summary>A failure that lasts comes again with every request, and one line in ten seconds says as much.</summary>
internal sealed class LogThrottle
{
    private const long QuietMilliseconds = 10_000;

    private readonly ConcurrentDictionary<string, long> _quietUntil = new();

    /// <param name="subject">Each has its own quiet time. It comes from a fixed list, never from a request.</param>
    public bool IsDue(string subject)
    {
        var now = Environment.TickCount64;
        var until = _quietUntil.GetOrAdd(subject, long.MinValue);
        return now >= until && _quietUntil.TryUpdate(subject, now + QuietMilliseconds, until);
    }
}
