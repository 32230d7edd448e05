using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using RewriteService.TestSupport;

namespace RewriteService.Engines.Tests.Servers;

/// <summary>A private engine on loopback, started on first use from the program that a variable names.</summary>
public abstract class EngineServer(string variable) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Patience };
    private readonly ConcurrentQueue<string?> _output = [];
    private TemporaryFolder? _folder;
    private Process? _process;

    /// <summary>Skips the calling test if no program was named.</summary>
    public Uri Address => field ??= Start();

    protected abstract string HealthRoute { get; }

    /// <exception cref="HttpRequestException">The engine refused, and the message is its reply.</exception>
    public JsonNode Send(HttpMethod method, string route, object? body = null)
    {
        using var request = new HttpRequestMessage(method, new Uri(Address, route));
        request.Content = body is null ? null : new StringContent($"{body}", Encoding.UTF8, "application/json");
        using var response = _client.Send(request);
        using var reply = response.Content.ReadAsStream();
        var json = JsonNode.Parse(reply)!;
        return response.IsSuccessStatusCode
            ? json
            : throw new HttpRequestException(json.ToJsonString(), null, response.StatusCode);
    }

    public void Dispose()
    {
        _process?.Kill(entireProcessTree: true);
        _process?.WaitForExit();
        _process?.Dispose();
        _folder?.Dispose();
        _client.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract ProcessStartInfo Command(string program, string folder, int port);

    private Uri Start()
    {
        var program = Environment.GetEnvironmentVariable(variable);
        Assert.SkipWhen(program is null, $"Set {variable} to the engine's program to test against it.");
        Assert.True(_process is null, "The engine did not start for an earlier test.");

        _folder = new TemporaryFolder();
        var address = new Uri($"http://127.0.0.1:{Programs.FreePort()}");
        var start = Command(Path.GetFullPath(program!), _folder.Path, address.Port);
        start.WorkingDirectory = _folder.Path;
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _output.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();

        var waited = Stopwatch.StartNew();
        while (!IsUp(new Uri(address, HealthRoute)))
        {
            var hasFailed = _process.WaitForExit(TimeSpan.FromSeconds(0.5)) || waited.Elapsed > Patience;
            Assert.False(hasFailed, $"{program} did not start: {string.Join('\n', _output)}");
        }

        return address;
    }

    private bool IsUp(Uri health)
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, health);
            using var response = _client.Send(request);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
