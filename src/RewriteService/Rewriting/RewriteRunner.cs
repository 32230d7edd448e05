using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Guards;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Rewriting;

/// <summary>
/// Runs the rewrite of an HTTP request. An ordinary one runs at once, for a slice of time. One that looks heavy, or outlasts its
/// slice, starts afresh in another lane, where it stops at the deadline or when its caller goes away.
/// </summary>
internal sealed class RewriteRunner(RewriteTelemetry telemetry, Lanes lanes, TimeSlice slice, ServiceSettings settings)
{
    private const int MaxOrdinaryK = 1000;
    private const int MaxOrdinarySteps = 1000;

    public ValueTask<Answer> RewriteAsync(HttpContext context, Query query)
    {
        if (query.Options is { K: > MaxOrdinaryK } or { MaxSteps: > MaxOrdinarySteps })
        {
            return new(RewriteInAsync(lanes.Heavy, context, query));
        }

        try
        {
            return new(Rewrite(context, query, slice.Start()));
        }
        catch (OperationCanceledException)
        {
            // A rewrite changes nothing, so it can start again.
            return new(RewriteInAsync(lanes.Overrun, context, query));
        }
    }

    private async Task<Answer> RewriteInAsync(Lane lane, HttpContext context, Query query)
    {
        using var deadline = new Deadline(settings.Deadline, context.RequestAborted);
        try
        {
            return await lane.RunAsync(() => Rewrite(context, query, deadline.Token), deadline.Token);
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            throw deadline.Exceeded();
        }
    }

    private Answer Rewrite(HttpContext context, Query query, CancellationToken cancellation)
    {
        var answer = telemetry.Rewrite(query, out var duration, cancellation);
        ServerTiming.Report(context, duration);
        return answer;
    }
}
