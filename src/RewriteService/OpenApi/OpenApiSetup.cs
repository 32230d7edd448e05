using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Guards;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace RewriteService.OpenApi;

/// <summary>The OpenAPI document at /swagger/v1/swagger.json, and Swagger UI at /swagger.</summary>
internal static class OpenApiSetup
{
    public const string KeyScheme = "apiKey";

    private const string Version = "v1";

    public static void AddOpenApi(this WebApplicationBuilder builder) => builder.Services
        .ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict)
        .AddEndpointsApiExplorer()
        .AddSwaggerGen(Configure);

    public static void UseOpenApi(this IApplicationBuilder app) => app.UseWhen(
        context => context.Request.Path.StartsWithSegments("/swagger"),
        swagger => swagger.UseSwagger().UseSwaggerUI(page =>
        {
            page.SwaggerEndpoint($"{Version}/swagger.json", "RewriteService");
            page.DocumentTitle = "RewriteService API";
            page.EnableTryItOutByDefault();
        }));

    private static void Configure(SwaggerGenOptions options)
    {
        options.SwaggerDoc(Version, new OpenApiInfo
        {
            Title = "RewriteService",
            Version = Version,
            Description = "Rewrites a structured search query into the closest one that finds at least k items. "
                + "Names and values match whatever their letter case and surrounding spaces.",
        });
        options.AddSecurityDefinition(KeyScheme, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.ApiKey,
            In = ParameterLocation.Header,
            Name = ApiKeyCheck.Header,
            Description = "Needed only if the service was started with Rewrite__ApiKeys__0.",
        });
        options.DocInclusionPredicate((_, route) => !HttpMethods.IsHead(route.HttpMethod ?? "")
            && new PathString("/" + route.RelativePath) is var path
            && (path.IsApi() || path.StartsWithSegments("/health")));
        options.TagActionsBy(route => [route.RelativePath!.Split('/')[0] is var first && first == "search" ? "rewrite" : first]);
        options.SupportNonNullableReferenceTypes();
        options.UseAllOfToExtendReferenceSchemas();
        options.MapType<Scalar>(() => RequestSchemas.Use(RequestSchemas.Value));
        options.MapType<Condition>(() => RequestSchemas.Use(RequestSchemas.Condition));
        options.MapType<JsonNode>(() => new OpenApiSchema());
        options.MapType<JsonObject>(() => new OpenApiSchema { Type = JsonSchemaType.Object });
        options.SchemaFilter<AnswerSchemas>();
        options.OperationFilter<Operations>();
        options.DocumentFilter<RequestSchemas>();
    }
}
