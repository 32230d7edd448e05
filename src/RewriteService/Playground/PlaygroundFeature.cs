using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Search;
using RewriteService.Tables;

namespace RewriteService.Playground;

/// <summary>The page at /, its files under /playground, and the histograms that it draws.</summary>
internal static class PlaygroundFeature
{
    private const int MostIncluded = 50;

    public static IEndpointRouteBuilder MapPlayground(this IEndpointRouteBuilder routes)
    {
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        routes.MapMethods("/", methods, Index).ExcludeFromDescription();
        routes.MapMethods("/playground/{**file}", methods, PageFiles.Serve).ExcludeFromDescription();
        routes.MapPost("/rewrite/marked", Marked).ExcludeFromDescription();
        routes.MapPost("/search/variants", Variants).ExcludeFromDescription();
        routes.MapGet("/tables/{table}/histogram", GetHistogram)
            .WithName("getHistogram")
            .WithSummary("Count the items by the values of one attribute")
            .Produces<HistogramDetails>();
        return routes;
    }

    /// <summary>The page's links are relative, so under a path prefix its address must end in a slash.</summary>
    private static IResult Index(HttpRequest request) => request is { PathBase.HasValue: true, Path.HasValue: false }
        ? Results.LocalRedirect($"{request.PathBase}/{request.QueryString}")
        : PageFiles.Serve(request.HttpContext.Response, PageFiles.Index);

    private static Task Marked(HttpContext context, Admission admission, TableStore store, RewriteRunner runner) =>
        admission.RunAsync(context, turn => MarkedRewrite.TryAnswer(turn, store.Current, runner));

    private static Task Variants(HttpContext context, Admission admission, SearchEndpoint search) =>
        admission.RunAsync(context, search.TryListVariants);

    private static Task GetHistogram(
        HttpContext context, Admission admission, TableStore store, string table, string? attribute, string[] include)
        => admission.RunAsync(context, _ => Histogram(store.Current.Set.Get(table), attribute, include));

    private static Send Histogram(Table table, string? attribute, string[] include)
    {
        Faults faults = new();
        var named = AttributeParameter.Find(table, attribute, faults);
        if (include.Length > MostIncluded)
        {
            faults.Expected("include", $"at most {MostIncluded} values", $"{include.Length}", FaultCodes.LimitExceeded);
        }

        faults.ThrowIfAny();
        var codes = include.Select(value => named!.Values.Find(value)).Where(code => code >= 0);
        var histogram = new HistogramDetails(named!, codes);
        return (response, _) => response.WriteJsonAsync(histogram, PlaygroundJson.Default.HistogramDetails);
    }
}
