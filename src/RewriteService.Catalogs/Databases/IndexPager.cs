using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Core;

namespace RewriteService.Catalogs.Databases;

/// <summary>
/// Fetches all the documents of one moment of an index, or fails. Elasticsearch is paged with a point in time.
/// OpenSearch is scrolled, as its point in time needs a unique field to sort on, which not every index has.
/// </summary>
internal sealed class IndexPager(
    Cluster cluster, IndexLocation location, IEnumerable<string> excluded, CancellationToken cancellation)
{
    private const int PageSize = 1000;
    private const string KeepAlive = "5m";

    private readonly string _index = Uri.EscapeDataString(location.Index);

    /// <summary>The id of the point in time or of the scroll. Any answer may replace it.</summary>
    private string? _cursor;

    public IEnumerable<(string Json, long? Total)> Documents()
    {
        try
        {
            var page = location.IsOpenSearch ? StartScroll() : OpenPointInTime();
            var total = page.At("hits", "total", "value") is { ValueKind: JsonValueKind.Number } value
                ? value.GetInt64()
                : (long?)null;
            long fetched = 0;
            for (var hits = HitsOf(page); hits.Count > 0 && !(fetched > total); hits = HitsOf(page))
            {
                foreach (var hit in hits)
                {
                    yield return (DocumentOf(hit), total);
                }

                fetched += hits.Count;
                page = location.IsOpenSearch
                    ? Scroll()
                    : Search(after: hits[^1].At("sort") ?? throw cluster.Fault("a hit has no sort values"));
            }

            if (total is not null && fetched != total)
            {
                throw cluster.Fault($"{fetched:N0} documents came, of {total:N0}");
            }
        }
        finally
        {
            Close();
        }
    }

    private JsonElement OpenPointInTime()
    {
        _cursor =
            Post($"{_index}/_pit?keep_alive={KeepAlive}", null, mayRepeat: true, cursorName: "id").At("id")?.ToString()
                ?? throw cluster.Fault("the cluster opened no point in time");
        return Search(after: null);
    }

    private JsonElement Search(JsonElement? after)
    {
        var body = Request(sort: "_shard_doc", countAll: after is null);
        body["pit"] = new JsonObject { ["id"] = _cursor, ["keep_alive"] = KeepAlive };
        if (after is { } values)
        {
            body["search_after"] = JsonNode.Parse(values.GetRawText());
        }

        return Post("_search?allow_partial_search_results=false", body, mayRepeat: true, cursorName: "pit_id");
    }

    private JsonElement StartScroll()
    {
        var path = $"{_index}/_search?scroll={KeepAlive}&allow_partial_search_results=false";
        return Post(path, Request(sort: "_doc", countAll: true), mayRepeat: true, "_scroll_id");
    }

    // A scroll moves on even if its answer is lost, so asking again could skip a page.
    private JsonElement Scroll() =>
        Post(
            "_search/scroll",
            new JsonObject { ["scroll"] = KeepAlive, ["scroll_id"] = _cursor },
            mayRepeat: false,
            "_scroll_id");

    private JsonObject Request(string sort, bool countAll) => new()
    {
        ["size"] = PageSize,
        ["query"] = location.Query is { } query
            ? JsonObject.Create(query)
            : new JsonObject { ["match_all"] = new JsonObject() },
        ["sort"] = new JsonArray(sort),
        ["track_total_hits"] = countAll,
        ["_source"] = new JsonObject { ["excludes"] = new JsonArray([.. excluded.Select(field => (JsonNode)field)]) },
    };

    /// <summary>A cluster can answer 200 with the hits of only some of its shards.</summary>
    /// <remarks>terminated_early says nothing here: OpenSearch 1 sets it on whole pages of a scroll.</remarks>
    private JsonElement Post(string path, JsonNode? body, bool mayRepeat, string cursorName)
    {
        var answer = cluster.Send(HttpMethod.Post, path, body, mayRepeat, cancellation);
        _cursor = answer.At(cursorName)?.ToString() ?? _cursor;
        return answer.At("timed_out")?.ValueKind == JsonValueKind.True
            ? throw cluster.Fault("the search timed out, so its results are partial")
            : answer.At("_shards", "failed")?.ToString() is not (null or "0") and var failed
            ? throw cluster.Fault($"{failed} of its shards failed, so the results are partial")
            : answer;
    }

    private List<JsonElement> HitsOf(JsonElement page) =>
        page.At("hits", "hits") is { ValueKind: JsonValueKind.Array } hits
            ? [.. hits.EnumerateArray()]
            : throw cluster.Fault("the answer has no hits in it. Check \"url\" and \"type\"");

    private string DocumentOf(JsonElement hit) => hit.At("_source") is { } source
        ? $"{{\"_source\":{source.GetRawText()},\"_id\":{hit.At("_id")?.GetRawText() ?? "null"}}}"
        : throw cluster.Fault("it keeps no _source");

    private void Close()
    {
        if (_cursor is null)
        {
            return;
        }

        var (path, key) = location.IsOpenSearch ? ("_search/scroll", "scroll_id") : ("_pit", "id");
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        try
        {
            cluster.Send(HttpMethod.Delete, path, new JsonObject { [key] = _cursor }, mayRepeat: false, deadline.Token);
        }
        catch (Exception fault) when (fault is InputException or OperationCanceledException)
        {
            // It expires by itself, and a failure here must not hide the result of the read.
        }
    }
}
