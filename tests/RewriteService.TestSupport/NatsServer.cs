using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace RewriteService.TestSupport;

/// <summary>
/// Private NATS servers with JetStream on loopback: one, or a cluster. Each can be killed and brought back.
/// </summary>
public sealed class NatsServer : IDisposable
{
    private const string DebianPath = "/usr/sbin/nats-server";

    private readonly string _program;
    private readonly TemporaryFolder _data;
    private readonly string[] _arguments;
    private readonly Process?[] _processes;
    private readonly int[] _ports;

    /// <summary>Skips the calling test if the server is not installed.</summary>
    public NatsServer(int nodes = 1, params string[] arguments)
    {
        var program = Prerequisite.OnPath("nats-server") ?? (File.Exists(DebianPath) ? DebianPath : null);
        Prerequisite.Require(program, "NATS", "Install the package 'nats-server', or put it on the PATH.");
        _program = program;
        _data = new TemporaryFolder();
        _arguments = arguments;
        _processes = new Process?[nodes];
        _ports = FreePorts(2 * nodes);
        for (var node = 0; node < nodes; node++)
        {
            Start(node);
        }
    }

    public string Url => string.Join(',', _ports.Take(_processes.Length).Select(UrlOf));

    public void Start(int node = 0)
    {
        var routes = _ports[_processes.Length..].Select(UrlOf).ToList();
        string[] cluster = routes.Count == 1
            ? []
            : ["--cluster_name", "test", "--cluster", routes[node], "--routes", string.Join(',', routes)];
        string[] own = ["-a", "127.0.0.1", "-p", $"{_ports[node]}", "-n", $"node{node}", "-js"];
        string[] files = ["-sd", _data.PathOf($"data{node}"), "-l", _data.PathOf($"log{node}")];
        _processes[node] = Process.Start(_program, [.. own, .. files, .. cluster, .. _arguments]);
    }

    public void Kill(int node = 0)
    {
        using var process = _processes[node];
        _processes[node] = null;
        process?.Kill();
        process?.WaitForExit();
    }

    public void Dispose()
    {
        for (var node = 0; node < _processes.Length; node++)
        {
            Kill(node);
        }

        _data.Dispose();
    }

    private static string UrlOf(int port) => $"nats://127.0.0.1:{port}";

    private static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }
}
