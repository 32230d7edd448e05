using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace RewriteService.Tests.Support;

/// <summary>The service as a process of its own on a free loopback port, for what needs real sockets, signals or output.</summary>
public sealed partial class ServiceProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _log = new();
    private bool _isDisposed;

    private ServiceProcess(string[] arguments)
    {
        var assembly = typeof(Program).Assembly.Location;
        Process = Process.Start(new ProcessStartInfo("dotnet", [assembly, Shell.PaperSample, "--urls", "http://127.0.0.1:0", .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public HttpClient Client { get; } = new(new HttpClientHandler { UseProxy = false });

    /// <summary>The lines of standard error.</summary>
    public IEnumerable<string> Log => _log.Where(line => line.Length > 0);

    public static async Task<ServiceProcess> StartAsync(params string[] arguments)
    {
        var service = new ServiceProcess(arguments);
        try
        {
            await Eventually.HoldsAsync(() => service.Process.HasExited || service.Log.Any(Listening().IsMatch));
            var log = string.Join('\n', service.Log);
            Assert.Matches(Listening(), log);
            service.Client.BaseAddress = new Uri(Listening().Match(log).Groups[1].Value);
            return service;
        }
        catch
        {
            service.Dispose();
            throw;
        }
    }

    public async Task<Reply> PostAsync(string route, string json) =>
        await Reply.OfAsync(await Client.PostAsync(route, new StringContent(json)));

    /// <summary>Opens a connection and sends the start of a request, exactly as given.</summary>
    public async Task<RawConnection> SendAsync(string text)
    {
        var socket = new TcpClient();
        await socket.ConnectAsync(Client.BaseAddress!.Host, Client.BaseAddress.Port);
        var connection = new RawConnection(socket);
        await connection.SendAsync(text);
        return connection;
    }

    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        Client.Dispose();
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }

    [GeneratedRegex(@"Listening on (\S+)")]
    private static partial Regex Listening();
}

public sealed class RawConnection(TcpClient socket) : IDisposable
{
    private readonly StreamReader _reader = new(socket.GetStream());

    public async Task SendAsync(string text) => await _reader.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(text));

    public Task<string?> ReadLineAsync() => _reader.ReadLineAsync().WaitAsync(Eventually.Patience);

    public Task<string> ReadToEndAsync() => _reader.ReadToEndAsync().WaitAsync(Eventually.Patience);

    public void Dispose()
    {
        _reader.Dispose();
        socket.Dispose();
    }
}
