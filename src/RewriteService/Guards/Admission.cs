using RewriteService.Settings;

namespace RewriteService.Guards;

/// <summary>Works out an answer and starts to send it, or returns null if that is too much for the turn.</summary>
/// <returns>What is left to wait for once the computing is done: a backend, or a caller who reads slowly.</returns>
internal delegate Task? TryAnswer(Turn turn);

/// <summary>
/// Gives a request an ordinary turn, and a heavy one if that was not enough. A request holds one turn at a time, and
/// only while it computes: not while its body arrives, its backend works or its answer is read.
/// </summary>
internal sealed class Admission(Lanes lanes, ServiceSettings settings)
{
    /// <summary>Merely reading and resolving a larger body can take milliseconds.</summary>
    private const int MaxOrdinaryBodyBytes = 8 * 1024;

    public async Task RunAsync(HttpContext context, TryAnswer tryAnswer)
    {
        using var deadline = new Deadline(settings.Deadline, context.RequestAborted);
        try
        {
            var body = await RequestBody.ReadAsync(context.Request, deadline);
            var turn = new Turn(context, body, deadline, IsHeavy: false);
            var sending = body.Length <= MaxOrdinaryBodyBytes ? await RunOrdinaryAsync(tryAnswer, turn) : null;

            // An attempt that gives up has changed nothing, so it can start again.
            sending ??= await RunHeavyAsync(tryAnswer, turn with { IsHeavy = true });
            await sending;
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            throw deadline.Exceeded();
        }
    }

    private async ValueTask<Task?> RunOrdinaryAsync(TryAnswer tryAnswer, Turn turn)
    {
        using var place = await lanes.EnterAsync(lanes.Ordinary, turn.Deadline);
        return tryAnswer(turn);
    }

    /// <summary>On a thread of its own, so that however long it takes, the pool is free for other requests.</summary>
    private async Task<Task> RunHeavyAsync(TryAnswer tryAnswer, Turn turn)
    {
        using var place = await lanes.EnterAsync(lanes.Heavy, turn.Deadline);
        return await Task.Factory.StartNew(
            () => tryAnswer(turn) ?? throw new InvalidOperationException("A heavy turn has no limit to exceed."),
            turn.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }
}
