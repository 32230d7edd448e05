using System.Globalization;
using RewriteService.Problems;

namespace RewriteService.Guards;

/// <summary>A token that is cancelled when the time is up or the caller goes away, and tells which it was.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly TimeSpan _allowed;

    public Deadline(TimeSpan allowed, CancellationToken callerGone)
    {
        (CallerGone, _allowed) = (callerGone, allowed);
        _source = CancellationTokenSource.CreateLinkedTokenSource(callerGone);
        _source.CancelAfter(allowed);
    }

    public CancellationToken Token => _source.Token;

    public CancellationToken CallerGone { get; }

    public bool HasPassed => _source.IsCancellationRequested && !CallerGone.IsCancellationRequested;

    private string Allowed => string.Create(CultureInfo.InvariantCulture, $"{_allowed.TotalSeconds} s");

    public ProblemException Exceeded() =>
        new(StatusCodes.Status504GatewayTimeout, ProblemCodes.DeadlineExceeded, $"The request was not answered within {Allowed}.");

    public ProblemException BodyTooSlow() =>
        new(StatusCodes.Status408RequestTimeout, ProblemCodes.RequestTimeout, $"The body did not arrive within {Allowed}.");

    public void Dispose() => _source.Dispose();
}
