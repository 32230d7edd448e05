namespace RewriteService.Search;

internal static class SearchFeature
{
    public static WebApplicationBuilder AddSearch(this WebApplicationBuilder builder) => builder;

    public static IEndpointRouteBuilder MapSearch(this IEndpointRouteBuilder routes) => routes;
}
