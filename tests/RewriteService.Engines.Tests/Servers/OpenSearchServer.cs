using System.Diagnostics;
using System.Text.Json.Nodes;
using RewriteService.Engines.Backends;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Servers;

/// <summary>One node with no security plug-in, and one index, which each test makes anew.</summary>
public sealed class OpenSearchServer() : EngineServer("REWRITE_TEST_OPENSEARCH")
{
    private const string Index = "shop";

    protected override string HealthRoute => "_cluster/health?wait_for_status=green";

    /// <param name="types">Each field's type, or its whole mapping as JSON.</param>
    public static JsonObject Properties(IEnumerable<(string Field, string Type)> types) => new(types.Select(one =>
        KeyValuePair.Create(
            one.Field, one.Type.StartsWith('{') ? JsonNode.Parse(one.Type) : new JsonObject { ["type"] = one.Type })));

    /// <summary>Text fields get the analyzer that the manual gives.</summary>
    public void Load(JsonObject properties, IEnumerable<JsonObject> documents, int shards = 1)
    {
        var index = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "analyzer.json")))!;
        index["settings"]!["number_of_shards"] = shards;
        index["settings"]!["number_of_replicas"] = 0;
        index["mappings"] = new JsonObject { ["dynamic"] = "strict", ["properties"] = properties };
        Send(HttpMethod.Delete, $"{Index}?ignore_unavailable=true");
        Send(HttpMethod.Put, Index, index);

        var lines = documents.Select(document =>
            $$"""{ "index": { "_id": "{{document["id"]}}" } }""" + $"\n{document.ToJsonString()}\n");
        var reply = Send(HttpMethod.Post, $"{Index}/_bulk?refresh=true", string.Concat(lines));
        Assert.Empty(reply["items"]!.AsArray().Select(item => item!["index"]!["error"]).OfType<JsonNode>());
    }

    public JsonNode Search(JsonNode body) => Send(HttpMethod.Post, $"{Index}/_search?track_total_hits=true", body);

    public IBackend Backend() =>
        RemoteBackends.Create("opensearch", new() { Connection = $"{Address}", Index = Index, IdField = "id" });

    protected override ProcessStartInfo Command(string program, string folder, int port)
    {
        // The node writes a keystore beside its settings, and may run as another user than ours.
        var home = Directory.GetParent(File.ResolveLinkTarget(program, true)?.FullName ?? program)!.Parent!.FullName;
        File.Copy($"{home}/config/log4j2.properties", $"{folder}/log4j2.properties");
        File.WriteAllLines($"{folder}/jvm.options",
        [
            "-Xmx512m",
            "-XX:TieredStopAtLevel=1",
            $"-Djava.io.tmpdir={folder}",
            .. File.ReadLines($"{home}/config/jvm.options").Where(line => line.Contains("-javaagent:")),
        ]);
        File.WriteAllText($"{folder}/opensearch.yml", $"""
            discovery.type: single-node
            network.host: 127.0.0.1
            http.port: {port}
            transport.port: {Programs.FreePort()}
            path.data: {folder}/data
            path.logs: {folder}/logs
            cluster.routing.allocation.disk.threshold_enabled: false
            """);
        Programs.HandOver(folder);

        var start = Programs.Unprivileged(program);
        start.Environment["OPENSEARCH_PATH_CONF"] = folder;
        start.Environment["OPENSEARCH_TMPDIR"] = folder;
        return start;
    }
}
