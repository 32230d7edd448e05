using System.Diagnostics;
using System.Text.Json.Nodes;
using RewriteService.Engines.Dialects;

namespace RewriteService.Engines.Tests.Servers;

/// <summary>A server with one index, which each test makes anew.</summary>
public sealed class MeilisearchServer() : EngineServer("REWRITE_TEST_MEILISEARCH")
{
    private const string Index = "indexes/shop";
    private const int MostHits = 10_000;

    protected override string HealthRoute => "health";

    /// <summary>With the settings that the manual gives.</summary>
    public void Load(IEnumerable<JsonObject> documents)
    {
        JsonObject[] all = [.. documents];
        string[] fields = [.. all.SelectMany(document => document.Select(field => field.Key)).Distinct()];
        Finish(Send(HttpMethod.Delete, Index));
        JsonNode[] tasks =
        [
            Send(HttpMethod.Patch, $"{Index}/settings", new JsonObject
            {
                ["filterableAttributes"] = Json.Array(fields),
                ["sortableAttributes"] = Json.Array(fields),
                ["typoTolerance"] = new JsonObject { ["enabled"] = false },
                ["pagination"] = new JsonObject { ["maxTotalHits"] = MostHits },
            }),
            Send(HttpMethod.Post, $"{Index}/documents?primaryKey=id", new JsonArray(all)),
        ];
        Assert.All(tasks, task => Assert.Null(Finish(task)["error"]));
    }

    /// <returns>The ids of all the hits, in order.</returns>
    internal int[] Search(Translation translation)
    {
        var body = translation.Match?.DeepClone() ?? new JsonObject();
        body["filter"] = translation.Filter.DeepClone();
        body["sort"] = translation.Ranking?.DeepClone();
        body["hitsPerPage"] = MostHits;
        body["attributesToRetrieve"] = new JsonArray("id");
        var hits = Send(HttpMethod.Post, $"{Index}/search", body)["hits"]!.AsArray();
        return [.. hits.Select(hit => int.Parse((string)hit!["id"]!, provider: null))];
    }

    protected override ProcessStartInfo Command(string program, string folder, int port) =>
        new(program, ["--no-analytics", "--http-addr", $"127.0.0.1:{port}", "--log-level", "WARN"]);

    private JsonNode Finish(JsonNode task)
    {
        JsonNode state = task;
        Assert.True(SpinWait.SpinUntil(HasEnded, TimeSpan.FromMinutes(5)), $"{state}");
        return state;

        bool HasEnded()
        {
            Thread.Sleep(50);
            state = Send(HttpMethod.Get, $"tasks/{task["taskUid"]}");
            return (string?)state["status"] is not ("enqueued" or "processing");
        }
    }
}
