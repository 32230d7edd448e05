using RewriteService.Core.Requests;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Rewriting;

internal static class RewriteEndpoint
{
    public static void MapRewrite(this IEndpointRouteBuilder routes) => routes.MapPost("/rewrite", RewriteAsync).WithName("rewrite");

    private static async Task RewriteAsync(HttpContext context, TableStore store, RewriteTelemetry telemetry)
    {
        Faults faults = new();
        var request = await context.Request.ReadRewriteRequestAsync(faults, context.RequestAborted);
        var answer = telemetry.Rewrite(store.Current.Set.Resolve(request, faults), context.RequestAborted);
        await context.Response.WriteJsonAsync(new RewriteResponse(answer), RewritingJson.Default.RewriteResponse);
    }
}
