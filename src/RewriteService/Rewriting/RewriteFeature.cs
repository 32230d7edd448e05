using RewriteService.Guards;

namespace RewriteService.Rewriting;

internal static class RewriteFeature
{
    public static void AddRewrite(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton<RewriteTelemetry>().AddSingleton<RewriteRunner>().AddSingleton<RewriteEndpoint>();

    public static void MapRewrite(this IEndpointRouteBuilder routes) =>
        routes.MapPost("/rewrite", Rewrite).WithName("rewrite");

    private static Task Rewrite(HttpContext context, Admission admission, RewriteEndpoint endpoint) =>
        admission.RunAsync(context, endpoint.TryAnswer);
}
