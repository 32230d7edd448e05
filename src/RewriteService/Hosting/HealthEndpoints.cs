using System.Text.Json.Serialization;
using RewriteService.Live;
using RewriteService.Problems;
using RewriteService.Tables;

namespace RewriteService.Hosting;

internal static class HealthEndpoints
{
    public const string LivePath = "/health/live";

    private static readonly string[] Methods = [HttpMethods.Get, HttpMethods.Head];

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes.MapMethods(LivePath, Methods, Live).WithName("live").WithSummary("Whether the process answers")
            .Produces<Health>();
        routes.MapMethods("/health/ready", Methods, Ready).WithName("ready").WithSummary("Whether to send it traffic")
            .Produces<Health>();
    }

    private static Task Live(HttpResponse response) =>
        response.WriteJsonAsync(new Health("live"), HealthJson.Default.Health);

    private static Task Ready(
        HttpResponse response, TableStore store, LiveTables live, IHostApplicationLifetime lifetime)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw NotReady("The service is stopping.");
        }

        if (live.WhyNotReady() is { } reason)
        {
            throw NotReady(reason);
        }

        return store.Current.Loaded.Count == 0
            ? throw NotReady("Every snapshot has been removed.")
            : response.WriteJsonAsync(new Health("ready"), HealthJson.Default.Health);
    }

    private static ProblemException NotReady(string reason) =>
        new(StatusCodes.Status503ServiceUnavailable, ProblemCodes.NotReady, reason);
}

internal sealed record Health(string Status);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Health))]
internal sealed partial class HealthJson : JsonSerializerContext;
