using System.Globalization;

namespace RewriteService.Telemetry;

/// <summary>Tells a caller who asks how long the rewrite itself took.</summary>
internal static class ServerTiming
{
    public const string RequestHeader = "X-Timing";
    public const string ResponseHeader = "Server-Timing";

    public static void Report(HttpContext context, TimeSpan rewrite)
    {
        if (context.Request.Headers[RequestHeader] == "1")
        {
            context.Response.Headers[ResponseHeader] =
                string.Create(CultureInfo.InvariantCulture, $"rewrite;dur={rewrite.TotalMilliseconds:0.0000}");
        }
    }
}
