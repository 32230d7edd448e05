using System.Text;
using System.Text.Json;
using RewriteService.Core;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Workloads;

/// <summary>One line of a log, or one generated query: a request, or else what is wrong with it.</summary>
internal readonly record struct LogEntry(int Line, RewriteRequest? Request, string? Fault = null);

/// <summary>A file with a query on each line: JSON Lines of requests, or plain text as shoppers typed it.</summary>
public sealed class QueryLog
{
    private readonly LogText _text;
    private readonly bool _isJsonLines;

    private QueryLog(string path)
    {
        Name = Path.GetFileName(path);
        _text = new LogText(path);
        Count = _text.Lines().Count();
        var start = string.Concat(_text.Lines().Take(2).Select(line => line.Text));
        if (Count == 0)
        {
            throw new InputException($"{path} has no queries. Put one on each line, or leave out --queries to have "
                + "some generated.");
        }

        if (start.StartsWith('[') && start[1..].TrimStart() is ['{' or '"' or ']', ..])
        {
            throw new InputException($"{path} is a JSON array. Expected one request to a line, which jq -c '.[]' "
                + "makes of it.");
        }

        // Among requests, a line that is no JSON is a damaged one, and must not pass for a shopper's words.
        _isJsonLines = start.StartsWith('{') || HasExtension(".jsonl", ".ndjson", ".json");
    }

    public string Name { get; }

    /// <summary>The lines that are not blank.</summary>
    public int Count { get; }

    internal bool IsNamedAsSpreadsheet => !_isJsonLines && HasExtension(".csv", ".tsv");

    /// <exception cref="InputException">The file cannot be read, or holds no queries.</exception>
    public static QueryLog Open(string path) => new(path);

    /// <param name="defaults">The k, and what it is in, for the lines that do not say.</param>
    internal IEnumerable<LogEntry> Entries(RewriteOptions defaults) => _text.Lines().Select(line =>
    {
        try
        {
            return new LogEntry(line.Number, Read(line.Text, defaults));
        }
        catch (InputException fault)
        {
            return new LogEntry(line.Number, null, fault.Message);
        }
    });

    private RewriteRequest Read(string line, RewriteOptions defaults)
    {
        if (line.AsSpan().ContainsAny('\uFFFD', '\0'))
        {
            throw new InputException("The line holds bytes that are not Unicode text. Save the file as UTF-8.");
        }

        if (!_isJsonLines && !line.StartsWith('{'))
        {
            return line.Length <= Limits.MaxTextLength
                ? new RewriteRequest { Text = line, Options = defaults }
                : throw new InputException($"Expected at most {Limits.MaxTextLength} characters of text, but got "
                    + $"{line.Length}.");
        }

        var json = Encoding.UTF8.GetBytes(line);
        Faults faults = new();
        var request = RequestReader.Read(json, faults, ignoreUnknownFields: true);
        faults.ThrowIfAny();

        // The other options are what the experiments vary.
        var k = GivesK(json) ? request.Options.K : defaults.K;
        return request with
        {
            Options = defaults with { K = k, CountBy = request.Options.CountBy ?? defaults.CountBy },
        };
    }

    private static bool GivesK(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.EnumerateObject()
            .Any(field => field.Value.ValueKind != JsonValueKind.Null && Names.Same(field.Name, "k"));
    }

    private bool HasExtension(params string[] extensions) => extensions.Any(extension =>
        Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
        || Name.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase));
}
