using System.Text.Json;
using RewriteService.Core;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Rewriting;
using RewriteService.Tables;

namespace RewriteService.Hosting;

/// <summary>
/// Has routing and a rewrite compiled before the service listens, so that no shopper waits for it. It leaves no metric.
/// </summary>
internal static class WarmUp
{
    public static void UseWarmUp(this WebApplication app)
    {
        var rewriting = Task.Run(() => Rewrite(app.Services.GetRequiredService<TableStore>().Current.Set));

        // This runs once, when the pipeline is put together, and adds nothing to it.
        app.Use(routing =>
        {
            var context = new DefaultHttpContext { RequestServices = app.Services };
            context.Request.Method = HttpMethods.Get;
            context.Request.Path = HealthEndpoints.LivePath;
            Task.WhenAll(routing(context), rewriting).GetAwaiter().GetResult();
            return routing;
        });
    }

    private static void Rewrite(TableSet tables)
    {
        var table = tables.Tables.MinBy(table => table.Items)!;
        try
        {
            Faults faults = new();
            var request = RequestReader.Read(JsonSerializer.SerializeToUtf8Bytes(ExampleRequest.For(table)), faults);
            var answer = Rewriter.Rewrite(tables.Resolve(request, faults));
            JsonSerializer.SerializeToUtf8Bytes(new RewriteResponse(answer), RewritingJson.Default.RewriteResponse);
        }
        catch (RequestException)
        {
            // The table has no value to ask for, so the first real request does the warming.
        }
    }
}
