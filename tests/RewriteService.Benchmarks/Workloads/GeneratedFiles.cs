using System.Text.Json;
using System.Text.Json.Serialization;

namespace RewriteService.Benchmarks.Workloads;

/// <summary>The folder of a generated catalog.</summary>
internal sealed class GeneratedFiles(string folder)
{
    public const string Catalog = "catalog.csv";

    private static readonly JsonSerializerOptions WithoutNulls =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public void WriteCatalog(string header, IEnumerable<string> rows) =>
        File.WriteAllLines(PathOf(Catalog), rows.Prepend(header));

    public void WriteSettings(object settings) => File.WriteAllText(PathOf("table.json"), Json(settings));

    public void WriteRequests(string name, int count, Func<int, object> request) =>
        File.WriteAllLines(PathOf(name), Enumerable.Range(0, count).Select(request).Select(Json));

    private static string Json(object value) => JsonSerializer.Serialize(value, WithoutNulls);

    private string PathOf(string name) => Path.Combine(Directory.CreateDirectory(folder).FullName, name);
}
