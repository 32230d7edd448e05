using System.Diagnostics;
using System.Globalization;
using System.Threading.RateLimiting;
using RewriteService.Core.Answers;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Backends.Embedded;
using RewriteService.Problems;
using RewriteService.Telemetry;

namespace RewriteService.Search;

/// <summary>
/// Gives a backend a time limit and a bounded number of searches at once, so that a slow one holds no threads and few
/// connections. Each failure becomes an error for the caller and a measurement.
/// </summary>
internal sealed class GuardedBackend(
    string name, IBackend backend, TableSearchSettings settings, SearchTelemetry telemetry) : IDisposable
{
    private const int WaitingPerRunning = 16;

    private readonly ConcurrencyLimiter _turns = new(
        new() { PermitLimit = settings.Concurrency, QueueLimit = settings.Concurrency * WaitingPerRunning });

    private readonly LogThrottle _throttle = new();

    /// <summary>Ends when there is an index to search.</summary>
    public Task Built => (backend as EmbeddedBackend)?.Built ?? Task.CompletedTask;

    /// <exception cref="ProblemException">The backend failed, was too slow or has too much to do.</exception>
    public async Task<SearchResult> SearchAsync(Answer answer, Page page, CancellationToken cancellation)
    {
        var table = answer.Query.Table.Name;
        var started = Stopwatch.GetTimestamp();
        var outcome = "error";
        long? total = null;
        using var activity = SearchTelemetry.StartActivity();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            // The time limit is for a search. The wait for the embedded index has the request's own deadline.
            await Built.WaitAsync(cancellation);
            limit.CancelAfter(settings.Timeout);
            using var turn = await _turns.AcquireAsync(cancellationToken: limit.Token);
            if (!turn.IsAcquired)
            {
                outcome = "busy";
                throw Failure(
                    StatusCodes.Status503ServiceUnavailable,
                    SearchCodes.BackendBusy,
                    table,
                    "It has too many searches waiting.");
            }

            var result = await backend.SearchAsync(answer, page, limit.Token);
            outcome = "ok";
            total = result.Total;
            return result;
        }
        catch (BackendException fault)
        {
            throw Failure(
                StatusCodes.Status502BadGateway, SearchCodes.BackendFailed, table, fault.Message, fault.InnerException);
        }
        catch (OperationCanceledException) when (!Built.IsCompleted)
        {
            outcome = "building";
            throw new ProblemException(
                StatusCodes.Status503ServiceUnavailable,
                SearchCodes.IndexBuilding,
                $"The index of '{table}' is still being built. Try again soon.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            outcome = "timeout";
            var reason = string.Create(
                CultureInfo.InvariantCulture, $"It did not answer within {settings.Timeout.TotalSeconds} s.");
            throw Failure(StatusCodes.Status504GatewayTimeout, SearchCodes.BackendTimeout, table, reason);
        }
        catch (OperationCanceledException)
        {
            outcome = "cancelled";
            throw;
        }
        finally
        {
            telemetry.Record(activity, answer, name, outcome, Stopwatch.GetElapsedTime(started), total);
        }
    }

    public void Dispose()
    {
        _turns.Dispose();
        backend.Dispose();
    }

    /// <param name="cause">Goes to the log alone, as it may name the backend's address.</param>
    private ProblemException Failure(int status, string code, string table, string reason, Exception? cause = null)
    {
        if (_throttle.IsDue(name))
        {
            telemetry.LogFailure(
                name, table, cause is null ? reason : $"{reason} ({cause.GetBaseException().Message})");
        }

        return new ProblemException(status, code, $"The {name} backend of '{table}' failed. {reason}");
    }
}
