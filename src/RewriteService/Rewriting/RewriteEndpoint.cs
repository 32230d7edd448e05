using RewriteService.Core.Requests;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Rewriting;

internal sealed class RewriteEndpoint(TableStore store, RewriteRunner runner)
{
    public Send? TryAnswer(Turn turn)
    {
        Faults faults = new();
        var request = RequestReader.Read(turn.Body, faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        if (RewriteRunner.TryResolve(turn, store.Current, request, faults) is not { } query)
        {
            return null;
        }

        if (runner.TryRewrite(turn, query, dialect, isRanked: dialect is not null) is not { } rewrite)
        {
            return null;
        }

        var json = JsonOutput.Rented(rewrite, RewritingJson.Default.RewriteResponse);
        return (response, _) =>
        {
            ServerTiming.Report(response, rewrite.Duration);
            return response.WriteJsonAsync(json);
        };
    }
}
