using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Benchmarks.Measures;

namespace RewriteService.Benchmarks.Live;

/// <summary>Deletes or changes 5% of the items, and counts each answer's filter again over the plain rows.</summary>
internal static class ChangedCounts
{
    private const int K = 10;
    private const int Queries = 200;
    private const int BatchSize = 500;

    public static void Run(LiveWorkload workload)
    {
        using var service = workload.Serve();
        var before = Answers();
        var rows = Change(workload, service);
        var after = Answers();
        var columns = workload.Columns.Index().ToDictionary(
            column => column.Item, column => new Lazy<ILookup<string, int>>(() => RowsByValue(rows, column.Index)));
        Markdown.Print(
            [$"{Queries} answers", $"Reach {K}", "Have the right count"],
            [Judge("With the changes written", after), Judge("Without them", before)]);

        List<JsonNode> Answers() => [.. workload.Queries.Take(Queries).Select(service.Rewrite)];

        string[] Judge(string name, List<JsonNode> answers)
        {
            var counts = answers.ConvertAll(answer => Count(answer, columns, rows.Count));
            var right = answers.Zip(counts).Count(one => (int)one.First["count"]! == one.Second);
            var reaching = counts.Count(count => count >= K);
            return [name, $"{100.0 * reaching / Queries:F1}%", $"{100.0 * right / Queries:F1}%"];
        }
    }

    /// <returns>The rows that are left.</returns>
    private static List<string[]> Change(LiveWorkload workload, RunningService service)
    {
        var random = new Random(1);
        int[] items = [.. Enumerable.Range(0, workload.Items)];
        random.Shuffle(items);
        var share = workload.Items / 40;
        foreach (var batch in items[..share].Chunk(BatchSize))
        {
            service.Delete(JsonSerializer.Serialize(batch.Select(item => workload.Row(item)[workload.Id])));
        }

        List<string[]> changed = [.. items[share..(2 * share)].Select(item => workload.Changed(item, random))];
        foreach (var batch in changed.Chunk(BatchSize))
        {
            service.Put(workload.Json(batch));
        }

        return [.. changed, .. items[(2 * share)..].Select(workload.Row)];
    }

    private static ILookup<string, int> RowsByValue(List<string[]> rows, int column) =>
        Enumerable.Range(0, rows.Count).ToLookup(row => rows[row][column]);

    private static int Count(JsonNode answer, Dictionary<string, Lazy<ILookup<string, int>>> columns, int rows)
    {
        var entries = answer["attributes"]!.AsArray().Where(entry => entry!["any"] is null).ToList();
        var passed = new byte[rows];
        foreach (var entry in entries)
        {
            var values = columns[(string)entry!["name"]!].Value.Where(value => Admits(entry, value.Key));
            foreach (var row in values.SelectMany(value => value))
            {
                passed[row]++;
            }
        }

        return passed.AsSpan().Count((byte)entries.Count);
    }

    private static bool Admits(JsonNode entry, string value)
    {
        if (entry["values"] is JsonArray values)
        {
            return values.Any(listed => listed!.ToString() == value);
        }

        var number = double.Parse(value, CultureInfo.InvariantCulture);
        return !(number < (double?)entry["min"]) && !(number > (double?)entry["max"]);
    }
}
