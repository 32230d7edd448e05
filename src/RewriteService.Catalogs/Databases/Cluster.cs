using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core;

namespace RewriteService.Catalogs.Databases;

/// <summary>A cluster answered with an error.</summary>
internal sealed class ClusterException(string message, HttpStatusCode status) : InputException(message)
{
    public HttpStatusCode Status { get; } = status;
}

/// <summary>Sends JSON to Elasticsearch or OpenSearch. No message that it makes holds the secret.</summary>
internal sealed class Cluster(string name, Uri address, AuthenticationHeaderValue? login, string? secret) : IDisposable
{
    private const int MaxAttempts = 5;
    private const int MaxReasonLength = 300;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    // Following a redirect would drop the login, or change the method.
    private readonly HttpClient _client =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.GZip })
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromMinutes(2),
            DefaultRequestHeaders = { Authorization = login },
        };

    /// <param name="mayRepeat">Whether asking again gives the same answer, so that a busy cluster can be waited for.</param>
    public JsonElement Send(HttpMethod method, string path, JsonNode? body, bool mayRepeat, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            var (status, text) = Exchange(method, path, body, cancellation);
            var answer = Parse(text);
            if (status == HttpStatusCode.OK)
            {
                return answer ?? throw Fault("the answer is not a JSON object. Check \"url\"");
            }

            if (!mayRepeat || attempt == MaxAttempts || (int)status is not (429 or 502 or 503 or 504))
            {
                var hint = status is HttpStatusCode.Unauthorized ? " Check \"apiKeyVariable\", or \"user\" and \"passwordVariable\"." : "";
                throw new ClusterException($"{name} cannot be read: the cluster answered {(int)status}{ReasonIn(answer)}.{hint}", status);
            }

            Task.Delay(FirstPause * (1 << (attempt - 1)), cancellation).GetAwaiter().GetResult();
        }
    }

    public InputException Fault(string cause) => new($"{name} cannot be read: {Scrubbed(cause)}.");

    public void Dispose() => _client.Dispose();

    private static JsonElement? Parse(string text)
    {
        try
        {
            return JsonElement.Parse(text, new JsonDocumentOptions { MaxDepth = 256 }) is { ValueKind: JsonValueKind.Object } answer
                ? answer
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private (HttpStatusCode Status, string Text) Exchange(HttpMethod method, string path, JsonNode? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json");
        try
        {
            using var response = _client.Send(request, cancellation);
            using var text = new StreamReader(response.Content.ReadAsStream(cancellation));
            return (response.StatusCode, text.ReadToEnd());
        }
        catch (HttpRequestException fault)
        {
            throw Fault($"no answer from {address} ({fault.GetBaseException().Message.TrimEnd('.')})");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Fault($"no answer from {address} in {_client.Timeout.TotalSeconds} seconds");
        }
    }

    private string ReasonIn(JsonElement? answer)
    {
        var error = answer?.At("error");
        var cause = error?.At("root_cause") is { ValueKind: JsonValueKind.Array } causes && causes.GetArrayLength() > 0 ? causes[0] : error;
        var reason = Scrubbed((cause?.At("reason") ?? cause)?.ToString() ?? "").ReplaceLineEndings(" ");
        return reason.Length == 0 ? "" : $" ({reason[..Math.Min(reason.Length, MaxReasonLength)]})";
    }

    private string Scrubbed(string text) =>
        new[] { login?.Parameter, secret }.Aggregate(
            text, (scrubbed, hidden) => hidden is { Length: > 0 } ? scrubbed.Replace(hidden, "***") : scrubbed);
}

internal static class JsonElementExtensions
{
    /// <summary>The value under a path of names, or null if there is none.</summary>
    public static JsonElement? At(this JsonElement element, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out element))
            {
                return null;
            }
        }

        return element;
    }

    public static IEnumerable<JsonProperty> Members(this JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Object } members ? members.EnumerateObject() : [];
}
