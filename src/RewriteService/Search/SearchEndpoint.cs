using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tables;

namespace RewriteService.Search;

internal sealed class SearchEndpoint(TableStore store, RewriteRunner runner, TableBackends backends)
{
    public Task? TryAnswer(Turn turn)
    {
        Faults faults = new();
        var request = RequestReader.Read(turn.Body, faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        var page = PageOf(request, faults);
        var tables = store.Current;
        if (RewriteRunner.TryResolve(turn, tables, request, faults) is not { } query)
        {
            return null;
        }

        var backend = backends.For(tables.Loaded.First(loaded => loaded.Table == query.Table));
        var rewrite = runner.TryRewrite(turn, query, dialect, isRanked: true);
        return rewrite is null ? null : SearchAsync(turn, backend, rewrite, page);
    }

    private static async Task SearchAsync(Turn turn, GuardedBackend backend, RewriteResponse rewrite, Page page)
    {
        var result = await backend.SearchAsync(rewrite.Answer, page, turn.Deadline.Token);
        var response = new SearchResponse(rewrite, result);
        await turn.Context.Response.WriteJsonAsync(response, SearchJson.Default.SearchResponse);
    }

    private static Page PageOf(RewriteRequest request, Faults faults)
    {
        var room = Limits.MaxSearchWindow - request.From;
        if (request.Size > room)
        {
            faults.Expected(
                "from", $"from + size to be at most {Limits.MaxSearchWindow}", $"{request.From + request.Size}", FaultCodes.LimitExceeded);
        }

        return new Page(request.From, request.Size ?? Math.Min(request.Options.K, Math.Min(Limits.MaxPageSize, room)));
    }
}
