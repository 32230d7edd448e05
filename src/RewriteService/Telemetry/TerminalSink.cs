using System.Globalization;
using RewriteService.Settings;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Formatting.Json;

namespace RewriteService.Telemetry;

/// <summary>
/// Writes an event as one line. The terminal blanks control characters, so nothing in an event can forge another.
/// </summary>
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
            WriteLine(AsJson(logEvent, message.ToString()));
            return;
        }

        var severity = logEvent.Level switch
        {
            LogEventLevel.Warning => "warning: ",
            > LogEventLevel.Warning => "error: ",
            _ => "",
        };
        WriteLine(string.Create(CultureInfo.InvariantCulture, $"{logEvent.Timestamp:HH:mm:ss} {severity}{message}"));
        foreach (var line in logEvent.Exception?.ToString().Split('\n') ?? [])
        {
            WriteLine("    " + line);
        }
    }

    // Unicode's own line and paragraph separators are not control characters, but some readers split at them.
    private void WriteLine(string line) => terminal.Note(line.ReplaceLineEndings(" "));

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
            .Concat(logEvent.Properties.Where(one => one.Key != "EventId")
                .Select(one => new LogEventProperty(one.Key, one.Value)));
        using var json = new StringWriter(CultureInfo.InvariantCulture);
        Values.Format(new StructureValue(fields), json);
        return json.ToString();
    }
}
