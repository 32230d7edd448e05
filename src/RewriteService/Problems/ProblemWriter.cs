using System.Diagnostics.Metrics;
using Microsoft.Net.Http.Headers;
using RewriteService.Telemetry;

namespace RewriteService.Problems;

/// <summary>
/// Sends an error and counts it. Those on the service's side are also logged, at a pace that cannot flood the log.
/// </summary>
internal sealed partial class ProblemWriter
{
    private const string RetryAfterSeconds = "1";

    private readonly LogThrottle _throttle = new();
    private readonly Counter<long> _errors;
    private readonly ILogger _log;

    public ProblemWriter(IMeterFactory meters, ILogger<ProblemWriter> log)
    {
        _log = log;
        _errors = meters.Create(TelemetrySetup.SourceName).CreateCounter<long>(
            "rewrite.errors", description: "The requests that were answered with an error.");
    }

    public Task WriteAsync(HttpResponse response, Problem problem)
    {
        _errors.Add(1, new("code", problem.Code), new("status", problem.Status));
        if (problem.Status >= StatusCodes.Status500InternalServerError && _throttle.IsDue(problem.Code))
        {
            LogFailing(problem.Status, problem.Code);
        }

        if (problem.Status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests)
        {
            response.Headers.TryAdd(HeaderNames.RetryAfter, RetryAfterSeconds);
        }

        response.StatusCode = problem.Status;
        return response.WriteJsonAsync(problem, ProblemsJson.Default.Problem, Problem.ContentType);
    }

    // The detail stays out, as it may quote a shopper's query.
    [LoggerMessage(
        LogLevel.Warning, "Answering with {Status} {Code}. The metric rewrite_errors_total counts every such answer.")]
    private partial void LogFailing(int status, string code);
}
