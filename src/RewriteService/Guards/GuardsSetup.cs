using Microsoft.Net.Http.Headers;
using RewriteService.Settings;
using RewriteService.Telemetry;

namespace RewriteService.Guards;

internal static class GuardsSetup
{
    public static void AddGuards(this WebApplicationBuilder builder) =>
        builder.Services.AddCors().AddSingleton<Lanes>().AddSingleton<Admission>();

    /// <summary>A guard that is not configured is not in the pipeline, and costs nothing.</summary>
    public static void UseGuards(this IApplicationBuilder app, ServiceSettings settings)
    {
        // This comes first: a browser's preflight carries no key, and a page must be able to read a refusal.
        if (settings.CorsOrigins.Count > 0)
        {
            app.UseCors(policy => policy
                .WithOrigins([.. settings.CorsOrigins])
                .WithMethods(HttpMethods.Get, HttpMethods.Post)
                .AllowAnyHeader()
                .WithExposedHeaders(HeaderNames.RetryAfter, ServerTiming.ResponseHeader)
                .SetPreflightMaxAge(TimeSpan.FromHours(1)));
        }

        if (settings.ApiKeys.Count > 0)
        {
            app.UseMiddleware<ApiKeyCheck>();
        }
    }
}
