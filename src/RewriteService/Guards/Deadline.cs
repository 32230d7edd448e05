using System.Diagnostics;
using System.Globalization;
using RewriteService.Problems;

namespace RewriteService.Guards;

/// <summary>The time that a request has. Most never wait, so the timer is made only when its token is needed.</summary>
internal sealed class Deadline(TimeSpan allowed, CancellationToken callerGone) : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private CancellationTokenSource? _source;

    /// <summary>Cancelled when the time is up, or the caller goes away.</summary>
    public CancellationToken Token => (_source ??= StartTimer()).Token;

    public bool HasPassed => Token.IsCancellationRequested && !callerGone.IsCancellationRequested;

    private string Allowed => string.Create(CultureInfo.InvariantCulture, $"{allowed.TotalSeconds} s");

    public ProblemException Exceeded() => new(
        StatusCodes.Status504GatewayTimeout,
        ProblemCodes.DeadlineExceeded,
        $"The request was not answered within {Allowed}.");

    public ProblemException BodyTooSlow() => new(
        StatusCodes.Status408RequestTimeout, ProblemCodes.RequestTimeout, $"The body did not arrive within {Allowed}.");

    public void Dispose() => _source?.Dispose();

    private CancellationTokenSource StartTimer()
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(callerGone);
        var left = allowed - Stopwatch.GetElapsedTime(_started);
        source.CancelAfter(left > TimeSpan.Zero ? left : TimeSpan.Zero);
        return source;
    }
}
