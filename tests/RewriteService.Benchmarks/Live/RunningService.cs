using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace RewriteService.Benchmarks.Live;

/// <summary>The service as a process of its own on loopback, asked over HTTP.</summary>
internal sealed partial class RunningService : IDisposable
{
    private const string Key = "benchmark";
    private const string Items = "/tables/category0/items";

    private readonly Process _process;
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    /// <param name="journal">Null leaves writes off.</param>
    public RunningService(string program, string snapshot, string? journal)
    {
        string[] writing = journal is null
            ? []
            : [$"--Rewrite:Journal={journal}", $"--Rewrite:WriteKeys:0={Key}", "--Rewrite:WriteItemsPerSecond=9999999"];
        string[] arguments = [program, "serve", snapshot, "--urls", "http://127.0.0.1:0", .. writing];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
        try
        {
            _client.BaseAddress = AddressInLog();
            _client.DefaultRequestHeaders.Add("X-Api-Key", Key);
            _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
            WaitUntilReady();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public double Folds => Metric("rewrite_folds_total");

    public double Megabytes => Metric("dotnet_process_memory_working_set_bytes") / 1e6;

    public JsonNode Rewrite(string request) => JsonNode.Parse(Send(HttpMethod.Post, "/rewrite", request))!;

    /// <returns>Its position.</returns>
    public long Put(string items) => Write(HttpMethod.Put, Items, items);

    public long Patch(string items) => Write(HttpMethod.Patch, Items, items);

    public long Delete(string ids) => Write(HttpMethod.Post, Items + "/delete", ids);

    /// <summary>Until it has used next to no CPU for ten seconds, so that no fold or collection is to come.</summary>
    public void WaitForRest()
    {
        TimeSpan used;
        do
        {
            used = _process.TotalProcessorTime;
            Thread.Sleep(TimeSpan.FromSeconds(10));
            _process.Refresh();
        }
        while (_process.TotalProcessorTime - used > TimeSpan.FromMilliseconds(300));
    }

    public void Dispose()
    {
        _client.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    [GeneratedRegex(@"Listening on (\S+)")]
    private static partial Regex Listening();

    private Uri AddressInLog()
    {
        var log = new StringBuilder();
        while (_process.StandardError.ReadLine() is { } line)
        {
            if (Listening().Match(line) is { Success: true } found)
            {
                return new Uri(found.Groups[1].Value);
            }

            log.AppendLine(line);
        }

        throw new InvalidOperationException($"The service did not start: {log}");
    }

    private void WaitUntilReady()
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(100))
        {
            try
            {
                Send(HttpMethod.Get, "/health/ready");
                return;
            }
            catch (HttpRequestException) when (clock.Elapsed < TimeSpan.FromMinutes(1))
            {
                // It is still catching up with the journal.
            }
        }
    }

    private long Write(HttpMethod method, string route, string body) =>
        (long)JsonNode.Parse(Send(method, route, body))!["position"]!;

    private double Metric(string name) => Send(HttpMethod.Get, "/metrics").Split('\n')
        .Where(line => line.StartsWith(name, StringComparison.Ordinal))
        .Sum(line => (double)JsonNode.Parse(line[(line.LastIndexOf(' ') + 1)..])!);

    private string Send(HttpMethod method, string route, string? body = null)
    {
        using var request = new HttpRequestMessage(method, route);
        request.Content = body is null ? null : new StringContent(body);
        using var response = _client.Send(request);
        using var reader = new StreamReader(response.Content.ReadAsStream());
        var text = reader.ReadToEnd();
        return response.IsSuccessStatusCode ? text : throw new HttpRequestException($"{method} {route}: {text}");
    }
}
