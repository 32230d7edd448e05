using RewriteService.Guards;
using RewriteService.Tables;

namespace RewriteService.Search;

internal static class SearchFeature
{
    public static WebApplicationBuilder AddSearch(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<SearchSettings>()
            .AddSingleton<SearchTelemetry>()
            .AddSingleton<TableBackends>()
            .AddSingleton<ITableCompanion>(services => services.GetRequiredService<TableBackends>())
            .AddSingleton<SearchEndpoint>()
            .AddHostedService(services => services.GetRequiredService<TableBackends>());
        return builder;
    }

    public static IEndpointRouteBuilder MapSearch(this IEndpointRouteBuilder routes)
    {
        // Made here so that a bad setting stops the service before it listens.
        routes.ServiceProvider.GetRequiredService<TableBackends>();
        routes.MapPost("/search", Search).WithName("search");
        return routes;
    }

    private static Task Search(HttpContext context, Admission admission, SearchEndpoint endpoint) =>
        admission.RunAsync(context, endpoint.TryAnswer);
}
