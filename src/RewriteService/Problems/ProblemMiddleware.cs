using RewriteService.Core.Requests;

namespace RewriteService.Problems;

internal static class ProblemMiddleware
{
    public static void UseProblems(this IApplicationBuilder app) => app.Use(async (context, next) =>
    {
        try
        {
            await next(context);
        }
        catch (RequestException refusal)
        {
            await Problem.Of(refusal).WriteAsync(context.Response);
        }
        catch (ProblemException failure)
        {
            await failure.Problem.WriteAsync(context.Response);
        }
    });
}
