using RewriteService.Guards;

namespace RewriteService.Rewriting;

internal static class RewriteFeature
{
    public static void AddRewrite(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton<RewriteTelemetry>().AddSingleton<RewriteRunner>().AddSingleton<RewriteEndpoint>();

    /// <summary>Services in the handler's parameters would cost every request a scope.</summary>
    public static void MapRewrite(this IEndpointRouteBuilder routes)
    {
        var admission = routes.ServiceProvider.GetRequiredService<Admission>();
        TryAnswer tryAnswer = routes.ServiceProvider.GetRequiredService<RewriteEndpoint>().TryAnswer;
        Delegate rewrite = (HttpContext context) => admission.RunAsync(context, tryAnswer);
        routes.MapPost("/rewrite", rewrite).WithName("rewrite");
    }
}
