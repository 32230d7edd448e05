using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace RewriteService.Catalogs.Tests.Databases;

/// <summary>
/// Answers on loopback as the two engines' documentation says that they do, for an index called products. Each answer
/// has a new cursor id, and only the newest is accepted.
/// </summary>
internal sealed class StandInCluster : IDisposable
{
    public const int Documents = 2500;

    private const string UsualMapping = """
        { "products-1": { "mappings": { "properties": {
          "brand": { "type": "text", "fields": { "raw": { "type": "keyword" } } }, "blurb": { "type": "text" },
          "offer": { "properties": { "price": { "type": "float" } } }, "embedding": { "type": "dense_vector" } } } } }
        """;

    private readonly HttpListener _listener = new();
    private int _cursor;
    private int _scrolled;
    private int _pages;

    public StandInCluster()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Url = $"http://127.0.0.1:{((IPEndPoint)probe.LocalEndpoint).Port}/";
        }

        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = Task.Run(Serve);
    }

    public string Url { get; }

    public List<(string Route, JsonNode? Body, string? Login)> Requests { get; } = [];

    /// <summary>Changes the second page of hits, and returns its status.</summary>
    public Func<JsonNode, int> SecondPage { get; init; } = _ => 200;

    public string Mapping { get; init; } = UsualMapping;

    /// <summary>More fields for each document, each followed by a comma.</summary>
    public string MoreFields { get; init; } = "";

    public bool IsClosed { get; private set; }

    private string Cursor => $"cursor-{_cursor}";

    public void Dispose() => _listener.Close();

    private async Task Serve()
    {
        while (true)
        {
            var context = await _listener.GetContextAsync();
            var (request, response) = (context.Request, context.Response);
            var body = request.HasEntityBody ? JsonNode.Parse(request.InputStream) : null;
            var route = $"{request.HttpMethod} {request.Url!.AbsolutePath}";
            Requests.Add((route, body, request.Headers["Authorization"]));
            (response.StatusCode, var answer) = Answer(route, body);
            response.Close(Encoding.UTF8.GetBytes(answer.ToJsonString()), willBlock: true);
        }
    }

    private (int, JsonNode) Answer(string route, JsonNode? body)
    {
        switch (route)
        {
            case "GET /products/_mapping":
                return (200, JsonNode.Parse(Mapping)!);
            case "POST /products/_pit":
                return (200, new JsonObject { ["id"] = Cursor });
            case "POST /_search" when (string?)body!["pit"]!["id"] == Cursor:
                return Page("pit_id", from: body["search_after"] is { } after ? (int)after[0]! + 1 : 0);
            case "POST /products/_search":
            case "POST /_search/scroll" when (string?)body!["scroll_id"] == Cursor:
                return Page("_scroll_id", from: 1000 * _scrolled++);
            case "DELETE /_pit" or "DELETE /_search/scroll":
                IsClosed = (string?)(body!["id"] ?? body["scroll_id"]) == Cursor;
                return (200, new JsonObject());
            default:
                return (404, JsonNode.Parse("""{ "error": { "root_cause": [{ "reason": "no such index" }] } }""")!);
        }
    }

    private (int, JsonNode) Page(string cursorName, int from)
    {
        var hits = Enumerable.Range(from, Math.Clamp(Documents - from, 0, 1000)).Select(n => $$"""
            { "_id": "d{{n}}", "sort": [{{n}}],
              "_source": { {{MoreFields}} "brand": "B{{n % 4}}", "blurb": "w{{n % 2}}", "offer": { "price": {{n}} } } }
            """);
        var page = JsonNode.Parse($$"""
            { "timed_out": false, "_shards": { "failed": 0 },
              "hits": { "total": { "value": {{Documents}} }, "hits": [{{string.Join(',', hits)}}] } }
            """)!;
        var status = ++_pages == 2 ? SecondPage(page) : 200;
        _cursor += status == 200 ? 1 : 0;
        page[cursorName] = Cursor;
        return (status, page);
    }
}
