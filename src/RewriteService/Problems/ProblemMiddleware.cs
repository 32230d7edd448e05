using Microsoft.AspNetCore.Connections;
using RewriteService.Core;
using RewriteService.Core.Requests;

namespace RewriteService.Problems;

/// <summary>Turns every way in which a request can fail into application/problem+json.</summary>
internal sealed partial class ProblemMiddleware(
    RequestDelegate next, ProblemWriter problems, ILogger<ProblemMiddleware> log)
{
    private const string Routes = "The API is POST /rewrite, POST /search and GET /tables; /swagger describes it.";

    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        Problem? problem;
        try
        {
            await next(context);
            var isBare = response is { HasStarted: false, ContentType: null };
            problem = isBare && response.StatusCode >= StatusCodes.Status400BadRequest ? OfStatus(context) : null;
        }
        catch (BadHttpRequestException fault)
            when (fault.Message == "Unexpected end of request content." && !response.HasStarted)
        {
            // The caller hung up, which only the message tells. Aborting here would make Kestrel log an error.
            response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            response.Headers.Connection = "close";
            await response.StartAsync(CancellationToken.None);
            return;
        }
        catch (Exception fault) when (HasCallerGone(context, fault))
        {
            context.Abort();
            return;
        }
        catch (Exception fault) when (!response.HasStarted)
        {
            problem = OfException(context, fault);
        }

        if (problem is not null)
        {
            await problems.WriteAsync(response, problem);
        }
    }

    private static bool HasCallerGone(HttpContext context, Exception fault) =>
        fault is ConnectionResetException or ConnectionAbortedException
        || fault.InnerException is ConnectionAbortedException
        || (fault is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested);

    /// <summary>Explains an error that routing or a library gave without a body.</summary>
    private static Problem OfStatus(HttpContext context)
    {
        var status = context.Response.StatusCode;
        var method = Faults.Shorten(context.Request.Method);
        var path = Faults.Shorten($"{context.Request.Path}");
        var allowed = context.Response.Headers.Allow;
        return status switch
        {
            StatusCodes.Status404NotFound =>
                new(status, ProblemCodes.UnknownRoute, $"There is nothing at '{path}'. {Routes}"),
            StatusCodes.Status405MethodNotAllowed =>
                new(status, ProblemCodes.MethodNotAllowed, $"Expected {allowed} for '{path}', but got {method}."),
            < StatusCodes.Status500InternalServerError =>
                new(status, ProblemCodes.BadRequest, "The request cannot be answered as it is."),
            _ => new(status, ProblemCodes.InternalError, "The request could not be answered."),
        };
    }

    private Problem OfException(HttpContext context, Exception fault)
    {
        switch (fault)
        {
            case RequestException refusal:
                return Problem.Of(refusal);
            case ProblemException failure:
                return failure.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large:
                return new(
                    large.StatusCode,
                    ProblemCodes.BodyTooLarge,
                    $"Expected a body of at most {Limits.MaxBodyBytes} bytes, but got more.");
            case BadHttpRequestException { StatusCode: StatusCodes.Status408RequestTimeout } slow:
                return new(slow.StatusCode, ProblemCodes.RequestTimeout, "The body arrived too slowly.");
            case BadHttpRequestException malformed:
                return new(malformed.StatusCode, ProblemCodes.BadRequest, malformed.Message);

            // Kestrel reports a chunk size beyond 32 bits in this way.
            case IOException { InnerException: OverflowException }:
                return new(StatusCodes.Status400BadRequest, ProblemCodes.BadRequest, fault.Message);
            default:
                LogUnexpected(fault, context.GetEndpoint()?.DisplayName, context.TraceIdentifier);
                return new(
                    StatusCodes.Status500InternalServerError,
                    ProblemCodes.InternalError,
                    $"The service failed. Its log has the cause, under the request {context.TraceIdentifier}.");
        }
    }

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed on the request {Request}.")]
    private partial void LogUnexpected(Exception fault, string? endpoint, string request);
}
