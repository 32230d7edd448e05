using System.Globalization;

namespace RewriteService.Telemetry;

/// <summary>Tells a caller who asks how long the rewrite itself took.</summary>
internal static class ServerTiming
{
    public const string RequestHeader = "X-Timing";
    public const string ResponseHeader = "Server-Timing";

    public static void Report(HttpResponse response, TimeSpan rewrite)
    {
        if (response.HttpContext.Request.Headers[RequestHeader] == "1")
        {
            response.Headers[ResponseHeader] =
                string.Create(CultureInfo.InvariantCulture, $"rewrite;dur={rewrite.TotalMilliseconds:0.0000}");
        }
    }
}
