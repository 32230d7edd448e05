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

        var rewrite = runner.TryRewrite(turn, query, dialect, isRanked: dialect is not null);
        return rewrite is null ? null : (response, _) => SendAsync(response, rewrite);
    }

    private static Task SendAsync(HttpResponse response, RewriteResponse rewrite)
    {
        ServerTiming.Report(response, rewrite.Duration);
        return response.WriteJsonAsync(rewrite, RewritingJson.Default.RewriteResponse);
    }
}
