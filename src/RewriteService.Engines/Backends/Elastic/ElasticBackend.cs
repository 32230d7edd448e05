using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core;
using RewriteService.Core.Answers;

namespace RewriteService.Engines.Backends.Elastic;

/// <summary>
/// Searches Elasticsearch or OpenSearch over plain HTTP, as each vendor's client turns the other's server away.
/// </summary>
internal sealed class ElasticBackend : IBackend
{
    private const int MaxResponseBytes = 64 * 1024 * 1024;
    private const int MaxQuotedLength = 300;

    private readonly BackendSettings _settings;
    private readonly HttpClient _client;

    public ElasticBackend(BackendSettings settings)
    {
        if (!Uri.TryCreate(settings.Connection, UriKind.Absolute, out var url)
            || url.Scheme is not ("http" or "https")
            || url.Query.Length > 0)
        {
            throw new InputException("Connection must be the cluster's URL, such as https://user@host:9200.");
        }

        var authorization = Authorization(url, settings);
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.GZip,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };
        _settings = settings;
        _client = new HttpClient(handler)
        {
            BaseAddress = new Uri(
                url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
                    .TrimEnd('/') + "/"),
            DefaultRequestHeaders = { Authorization = authorization },
            MaxResponseContentBufferSize = MaxResponseBytes,
            Timeout = Timeout.InfiniteTimeSpan,
        };
    }

    public async Task<SearchResult> SearchAsync(Answer answer, Page page, CancellationToken cancellation)
    {
        var index = Uri.EscapeDataString(_settings.Index ?? answer.Query.Table.Name.ToLowerInvariant());
        var query = ElasticRequest.Body(answer, page, _settings);

        // With no id to sort by, ties come in one order only from one copy of each shard, so a query's pages must all
        // go there.
        var preference = _settings.IdField is null ? $"&preference={Fingerprint(query["query"]!)}" : "";
        using var body = new StringContent(query.ToJsonString(), new MediaTypeHeaderValue("application/json"));
        try
        {
            using var response = await _client.PostAsync(
                $"{index}/_search?allow_partial_search_results=false{preference}", body, cancellation);
            var reply = await response.Content.ReadAsByteArrayAsync(cancellation);
            return response.IsSuccessStatusCode
                ? ElasticReply.Read(answer, _settings, reply)
                : throw Refusal(response.StatusCode, reply);
        }
        catch (HttpRequestException fault)
        {
            throw new BackendException("The cluster could not be reached, or broke off its reply.", fault);
        }
    }

    public void Dispose() => _client.Dispose();

    private static string Fingerprint(JsonNode query) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(query.ToJsonString())), 0, 4);

    private static AuthenticationHeaderValue? Authorization(Uri url, BackendSettings settings)
    {
        var (user, password) = settings.CredentialsIn(url);
        return (settings.ApiKey, user, password) switch
        {
            (null, "", null) => null,
            (null, "", _) =>
                throw new InputException("A Password needs a user in the Connection, such as https://user@host:9200."),
            (null, _, _) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"))),
            (var key, "", null) when key.AsSpan().ContainsAnyExceptInRange('!', '~') =>
                throw new InputException("ApiKey must be the encoded key, with no spaces."),
            (var key, "", null) => new("ApiKey", key),
            _ => throw new InputException("Give an ApiKey or a user with a Password, not both."),
        };
    }

    /// <summary>Only a fault in the query or a missing index is quoted. Others may name users and nodes.</summary>
    private static BackendException Refusal(HttpStatusCode status, byte[] reply)
    {
        var (type, reason) = CauseIn(reply);
        var quoted = reason?[..Math.Min(reason.Length, MaxQuotedLength)];
        var ending = quoted switch
        {
            null => ".",

            // OpenSearch reports this as a fault of its own, with a 500.
            _ when type is "too_many_clauses" or "too_many_nested_clauses" =>
                $": {quoted}. Name fewer KeywordFields, or raise indices.query.bool.max_clause_count.",
            _ when status is HttpStatusCode.BadRequest or HttpStatusCode.NotFound => $": {quoted}",
            _ => ".",
        };
        return new BackendException($"The cluster answered {(int)status}{ending}");
    }

    private static (string? Type, string? Reason) CauseIn(byte[] reply)
    {
        try
        {
            var error = JsonNode.Parse(reply)?["error"];
            var cause = (error?["root_cause"] as JsonArray)?.FirstOrDefault() ?? error;
            return ((string?)cause?["type"], (string?)cause?["reason"]);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return default;
        }
    }
}
