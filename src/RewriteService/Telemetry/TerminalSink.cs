using System.Globalization;
using RewriteService.CommandLine;
using RewriteService.Settings;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Formatting.Json;

namespace RewriteService.Telemetry;

/// <summary>Writes an event as one line. The terminal blanks control characters, so nothing in an event can forge another.</summary>
internal sealed class TerminalSink(Terminal terminal, LogFormat format) : ILogEventSink
{
    private static readonly MessageTemplateTextFormatter Message = new("{Message:lj}", CultureInfo.InvariantCulture);
    private static readonly JsonValueFormatter Values = new();

    public void Emit(LogEvent logEvent)
    {
        using var message = new StringWriter(CultureInfo.InvariantCulture);
        Message.Format(logEvent, message);
        if (format == LogFormat.Json)
        {
            terminal.Note(AsJson(logEvent, message.ToString()));
            return;
        }

        var severity = logEvent.Level switch { LogEventLevel.Warning => "warning: ", > LogEventLevel.Warning => "error: ", _ => "" };
        terminal.Note(string.Create(CultureInfo.InvariantCulture, $"{logEvent.Timestamp:HH:mm:ss} {severity}{message}"));
        foreach (var line in logEvent.Exception?.ToString().Split('\n') ?? [])
        {
            terminal.Note("    " + line);
        }
    }

    /// <summary>Serilog's compact format (CLEF), with the level always given and the message as plain text.</summary>
    private static string AsJson(LogEvent logEvent, string message)
    {
        (string Name, object? Value)[] standard =
        [
            ("@t", logEvent.Timestamp.UtcDateTime),
            ("@l", logEvent.Level),
            ("@m", message),
            ("@x", logEvent.Exception?.ToString()),
            ("@tr", logEvent.TraceId?.ToHexString()),
            ("@sp", logEvent.SpanId?.ToHexString()),
        ];
        var fields = standard.Where(field => field.Value is not null)
            .Select(field => new LogEventProperty(field.Name, new ScalarValue(field.Value)))
            .Concat(logEvent.Properties.Where(field => field.Key != "EventId").Select(field => new LogEventProperty(field.Key, field.Value)));
        using var json = new StringWriter(CultureInfo.InvariantCulture);
        Values.Format(new StructureValue(fields), json);
        return json.ToString();
    }
}
