using RewriteService.Core;
using RewriteService.Settings;

namespace RewriteService.Guards;

/// <summary>Computes an answer, or returns null if that is too much for the turn.</summary>
internal delegate Send? TryAnswer(Turn turn);

/// <summary>What is left once the computing is done: perhaps to ask a backend, and to write the response.</summary>
internal delegate Task Send(HttpResponse response, Deadline deadline);

/// <summary>
/// Gives a request an ordinary turn, and a heavy one if that was not enough. A request holds one turn at a time, and
/// only while it computes: not while its body arrives, its backend works or its answer is read.
/// </summary>
internal sealed class Admission(Lanes lanes, ServiceSettings settings)
{
    /// <summary>Merely reading and resolving a larger body can take milliseconds.</summary>
    private const int MaxOrdinaryBodyBytes = 8 * 1024;

    public async Task RunAsync(HttpContext context, TryAnswer tryAnswer, int maxBodyBytes = Limits.MaxBodyBytes)
    {
        using var deadline = new Deadline(settings.Deadline, context.RequestAborted);
        try
        {
            var body = await RequestBody.ReadAsync(context.Request, maxBodyBytes, deadline);
            var send = body.Length <= MaxOrdinaryBodyBytes ? await RunOrdinaryAsync(tryAnswer, body, deadline) : null;

            // An attempt that gives up has changed nothing, so it can start again.
            send ??= await RunHeavyAsync(tryAnswer, body, deadline);
            await send(context.Response, deadline);
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            throw deadline.Exceeded();
        }
    }

    private async ValueTask<Send?> RunOrdinaryAsync(TryAnswer tryAnswer, byte[] body, Deadline deadline)
    {
        using var place = await lanes.EnterAsync(lanes.Ordinary, deadline);
        return tryAnswer(new Turn(body, IsHeavy: false, CancellationToken.None));
    }

    /// <summary>
    /// On a thread of its own, which leaves the pool to other requests. The caller hears at the deadline even from a
    /// step that cannot be interrupted, and that step keeps its place until it ends.
    /// </summary>
    private async Task<Send> RunHeavyAsync(TryAnswer tryAnswer, byte[] body, Deadline deadline)
    {
        var turn = new Turn(body, IsHeavy: true, deadline.Token);
        var place = await lanes.EnterAsync(lanes.Heavy, deadline);
        return await Task.Factory
            .StartNew(Compute, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(turn.Cancellation);

        Send Compute()
        {
            using (place)
            {
                return tryAnswer(turn) ?? throw new InvalidOperationException("A heavy turn has no limit to exceed.");
            }
        }
    }
}
