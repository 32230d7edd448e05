namespace RewriteService.Playground;

internal static class PlaygroundFeature
{
    public static IEndpointRouteBuilder MapPlayground(this IEndpointRouteBuilder routes) => routes;
}
