namespace RewriteService;

/// <summary>The routes that show or work on tables, and so are guarded. Like routing, it ignores letter case.</summary>
internal static class ApiRoutes
{
    private static readonly PathString Rewrite = "/rewrite";
    private static readonly PathString Search = "/search";
    private static readonly PathString Tables = "/tables";

    public static bool IsApi(this PathString path) =>
        path.StartsWithSegments(Rewrite) || path.StartsWithSegments(Search) || path.StartsWithSegments(Tables);
}
