using System.Diagnostics;

namespace RewriteService.Telemetry;

/// <summary>
/// A line for each request. It names the route's pattern, since a path or a query string may hold a shopper's words.
/// </summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var started = Stopwatch.GetTimestamp();
        await next(context);
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "(other)";
        LogRequest(context.Request.Method, route, context.Response.StatusCode, milliseconds);
    }

    [LoggerMessage(LogLevel.Information, "{Method} {Route} answered {Status} in {Milliseconds} ms.")]
    private partial void LogRequest(string method, string route, int status, double milliseconds);
}
