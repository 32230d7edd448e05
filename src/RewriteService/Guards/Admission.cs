using System.IO.Pipelines;
using RewriteService.Core;
using RewriteService.Settings;

namespace RewriteService.Guards;

/// <summary>
/// Gives an API request its turn in a lane, and its deadline. A request holds its place only while it computes: not while its
/// body arrives, its backend thinks or its answer is read.
/// </summary>
internal sealed class Admission(RequestDelegate next, Lanes lanes, ServiceSettings settings)
{
    /// <summary>Merely reading and resolving a larger body can take milliseconds.</summary>
    private const int MaxOrdinaryBodyBytes = 8 * 1024;

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (!request.Path.IsApi())
        {
            return next(context);
        }

        // The usual request has nothing to wait for, so it needs no timer. RewriteRunner bounds the rewrite itself.
        if (!request.Path.IsRewrite() || !HasWholeOrdinaryBody(request) || !lanes.Rewrite.TryEnter())
        {
            return WaitAndRunAsync(context);
        }

        try
        {
            return next(context);
        }
        finally
        {
            lanes.Rewrite.Leave();
        }
    }

    private static bool HasWholeOrdinaryBody(HttpRequest request)
    {
        if (request.ContentLength is not <= MaxOrdinaryBodyBytes || !request.BodyReader.TryRead(out var read))
        {
            return false;
        }

        request.BodyReader.AdvanceTo(read.Buffer.Start);
        return read.IsCompleted;
    }

    /// <summary>Waits until the body is whole or too large, and leaves it unread. Returns its length.</summary>
    private static async ValueTask<long> BufferAsync(PipeReader body, CancellationToken cancellation)
    {
        // A read that is cancelled by its token stays open in Kestrel, which then logs an error when it drains the body.
        using var stop = cancellation.UnsafeRegister(static reader => ((PipeReader)reader!).CancelPendingRead(), body);
        while (true)
        {
            var read = await body.ReadAsync(CancellationToken.None);
            var length = read.Buffer.Length;
            if (read.IsCompleted || length > Limits.MaxBodyBytes)
            {
                body.AdvanceTo(read.Buffer.Start);
                return length;
            }

            body.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private async Task WaitAndRunAsync(HttpContext context)
    {
        var request = context.Request;
        using var deadline = new Deadline(settings.Deadline, context.RequestAborted);
        var hasBody = false;
        try
        {
            // A body that is declared too large is refused unread.
            var length = request.ContentLength > Limits.MaxBodyBytes ? 0 : await BufferAsync(request.BodyReader, deadline.Token);
            hasBody = true;
            var lane = length > MaxOrdinaryBodyBytes ? lanes.Heavy : request.Path.IsRewrite() ? lanes.Rewrite : lanes.Search;
            context.RequestAborted = deadline.Token;
            var answering = await lane.RunAsync(() => next(context), deadline.Token);
            await answering;
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            throw hasBody ? deadline.Exceeded() : deadline.BodyTooSlow();
        }
        finally
        {
            context.RequestAborted = deadline.CallerGone;
        }
    }
}
