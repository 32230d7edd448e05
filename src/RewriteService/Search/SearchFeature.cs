namespace RewriteService.Search;

internal static class SearchFeature
{
    public static WebApplicationBuilder AddSearch(this WebApplicationBuilder builder)
    {
        builder.Services
            .AddSingleton<SearchSettings>()
            .AddSingleton<SearchTelemetry>()
            .AddSingleton<TableBackends>()
            .AddHostedService(services => services.GetRequiredService<TableBackends>());
        return builder;
    }

    public static IEndpointRouteBuilder MapSearch(this IEndpointRouteBuilder routes)
    {
        // Made here so that a bad setting stops the service before it listens.
        routes.ServiceProvider.GetRequiredService<TableBackends>();
        routes.MapPost("/search", SearchEndpoint.SearchAsync).WithName("search");
        return routes;
    }
}
