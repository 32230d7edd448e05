using RewriteService.Problems;
using RewriteService.Settings;

namespace RewriteService.Guards;

/// <summary>Turns away an API request without a known key, before its body is read.</summary>
internal sealed class ApiKeyCheck(RequestDelegate next, ServiceSettings settings, ProblemWriter problems)
{
    public const string Header = "X-Api-Key";
    public const string Challenge = $"ApiKey header=\"{Header}\"";

    private static readonly Problem Refusal = new(
        StatusCodes.Status401Unauthorized, ProblemCodes.Unauthorized, $"Expected a valid key in the header {Header}.");

    private readonly KeySet _keys = new([.. settings.ApiKeys, .. settings.WriteKeys]);

    public Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.Path.IsApi() || _keys.Admits(context.Request))
        {
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = Challenge;
        return problems.WriteAsync(context.Response, Refusal);
    }
}
