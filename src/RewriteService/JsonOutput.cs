using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace RewriteService;

/// <summary>Writes the source-generated wire types, to a response or to the terminal.</summary>
internal static class JsonOutput
{
    private const string ContentType = "application/json; charset=utf-8";

    /// <summary>A buffer that one huge answer has stretched is not worth keeping.</summary>
    private const int LargestKeptBuffer = 64 * 1024;

    // Answers are never embedded in a page, and go out with "nosniff", so quotes and accents can stay readable.
    private static readonly JsonWriterOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    [ThreadStatic]
    private static (ArrayBufferWriter<byte> Buffer, Utf8JsonWriter Writer)? _idle;

    public static Task WriteJsonAsync<T>(
        this HttpResponse response, T value, JsonTypeInfo<T> type, string contentType = ContentType) =>
        response.WriteJsonAsync(Rented(value, type), contentType);

    /// <param name="json">From <see cref="Rented"/>. It goes back to the pool.</param>
    public static async Task WriteJsonAsync(
        this HttpResponse response, ArraySegment<byte> json, string contentType = ContentType)
    {
        response.ContentType = contentType;
        response.ContentLength = json.Count;
        response.Headers.XContentTypeOptions = "nosniff";
        await response.BodyWriter.WriteAsync(json);
        ArrayPool<byte>.Shared.Return(json.Array!);
    }

    public static ArraySegment<byte> Rented<T>(T value, JsonTypeInfo<T> type)
    {
        var (buffer, writer) = _idle ?? NewWriter();
        _idle = null;
        JsonSerializer.Serialize(writer, value, type);
        var json = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(buffer.WrittenCount), 0, buffer.WrittenCount);
        buffer.WrittenSpan.CopyTo(json);
        buffer.ResetWrittenCount();
        writer.Reset();
        _idle = buffer.Capacity <= LargestKeptBuffer ? (buffer, writer) : null;
        return json;
    }

    public static string Indented<T>(T value, JsonTypeInfo<T> type)
    {
        ArrayBufferWriter<byte> buffer = new();
        using var writer = new Utf8JsonWriter(buffer, Compact with { Indented = true });
        JsonSerializer.Serialize(writer, value, type);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static (ArrayBufferWriter<byte>, Utf8JsonWriter) NewWriter()
    {
        ArrayBufferWriter<byte> buffer = new(4096);
        return (buffer, new Utf8JsonWriter(buffer, Compact));
    }
}
