using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace RewriteService.Tests.Support;

/// <summary>Keeps what a service logs, as "Level: message".</summary>
public sealed class RecordedLog : ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> _lines = new();

    public IReadOnlyCollection<string> Lines => _lines;

    /// <summary>Runs on the thread that logs, once the line is kept.</summary>
    public event Action<string>? Logged;

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var line = $"{logLevel}: {formatter(state, exception)}{exception}";
        _lines.Enqueue(line);
        Logged?.Invoke(line);
    }

    public void Dispose()
    {
    }
}
