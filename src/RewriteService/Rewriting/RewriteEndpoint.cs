using RewriteService.Core.Requests;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Tables;

namespace RewriteService.Rewriting;

internal static class RewriteEndpoint
{
    public static void MapRewrite(this IEndpointRouteBuilder routes) => routes.MapPost("/rewrite", RewriteAsync).WithName("rewrite");

    private static async Task RewriteAsync(HttpContext context, TableStore store, RewriteRunner runner)
    {
        Faults faults = new();
        var request = await context.Request.ReadRewriteRequestAsync(faults, context.RequestAborted);
        var dialect = Dialect.Find(request.Dialect, faults);
        var answer = await runner.RewriteAsync(context, store.Current.Set.Resolve(request, faults));
        await context.Response.WriteJsonAsync(new RewriteResponse(answer, dialect), RewritingJson.Default.RewriteResponse);
    }
}
