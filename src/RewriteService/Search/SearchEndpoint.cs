using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tables;

namespace RewriteService.Search;

internal static class SearchEndpoint
{
    public static async Task SearchAsync(HttpContext context, TableStore store, RewriteRunner runner, TableBackends backends)
    {
        Faults faults = new();
        var request = await context.Request.ReadRewriteRequestAsync(faults, context.RequestAborted);
        var (dialect, page) = (Dialect.Find(request.Dialect, faults), PageOf(request, faults));
        var tables = store.Current;
        var query = tables.Set.Resolve(request, faults);
        var backend = backends.For(tables.Loaded.First(loaded => loaded.Table == query.Table));

        var answer = await runner.RewriteAsync(context, query);
        var rewrite = new RewriteResponse(answer, dialect);
        var result = await backend.SearchAsync(answer, page, context.RequestAborted);
        await context.Response.WriteJsonAsync(new SearchResponse(rewrite, result), SearchJson.Default.SearchResponse);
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
