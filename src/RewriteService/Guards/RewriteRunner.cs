using System.Diagnostics;
using System.Globalization;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Telemetry;

namespace RewriteService.Guards;

/// <summary>Runs the rewrite of an HTTP request.</summary>
internal sealed class RewriteRunner(RewriteTelemetry telemetry)
{
    public ValueTask<Answer> RewriteAsync(HttpContext context, Query query)
    {
        var started = Stopwatch.GetTimestamp();
        var answer = telemetry.Rewrite(query, context.RequestAborted);
        if (context.Request.Headers["X-Timing"] == "1")
        {
            var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            context.Response.Headers.Append("Server-Timing", string.Create(CultureInfo.InvariantCulture, $"rewrite;dur={milliseconds:0.0000}"));
        }

        return new(answer);
    }
}
