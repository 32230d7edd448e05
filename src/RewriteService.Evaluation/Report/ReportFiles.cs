using System.Text.Json;
using System.Text.Json.Serialization;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Report;

/// <summary>What an evaluation leaves in its folder.</summary>
public static partial class ReportFiles
{
    public const string Page = "report.html";
    public const string Results = "results.json";
    public const string Chart = "summary.svg";

    /// <summary>Each file is replaced whole or not at all.</summary>
    public static void Write(EvaluationResults results, string folder)
    {
        (string Name, string Content)[] files =
        [
            (Results, JsonSerializer.Serialize(results, ResultsJson.Default.EvaluationResults) + "\n"),
            (Page, new ReportPage(results).ToString()),
            (Chart, HeadlineChart.Standalone(results)),
        ];
        Directory.CreateDirectory(folder);
        foreach (var (name, content) in files)
        {
            var path = Path.Combine(folder, name);
            File.WriteAllBytes(path + ".tmp", System.Text.Encoding.UTF8.GetBytes(content));
            File.Move(path + ".tmp", path, overwrite: true);
        }
    }

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
    [JsonSerializable(typeof(EvaluationResults))]
    private sealed partial class ResultsJson : JsonSerializerContext;
}
