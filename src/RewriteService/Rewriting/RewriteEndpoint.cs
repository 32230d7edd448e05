using RewriteService.Core.Requests;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Tables;

namespace RewriteService.Rewriting;

internal sealed class RewriteEndpoint(TableStore store, RewriteRunner runner)
{
    public Task? TryAnswer(Turn turn)
    {
        Faults faults = new();
        var request = RequestReader.Read(turn.Body, faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        if (RewriteRunner.TryResolve(turn, store.Current, request, faults) is not { } query)
        {
            return null;
        }

        var response = runner.TryRewrite(turn, query, dialect, isRanked: dialect is not null);
        return response is null
            ? null
            : turn.Context.Response.WriteJsonAsync(response, RewritingJson.Default.RewriteResponse);
    }
}
