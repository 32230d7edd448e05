using System.Text.Json;
using System.Text.Json.Serialization;

namespace RewriteService.Core.Values;

public sealed class ScalarJsonConverter : JsonConverter<Scalar>
{
    /// <summary>Up to here every whole double is exactly a long, which prints several times faster.</summary>
    private const double LargestExactInteger = 1L << 53;

    public override Scalar Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType switch
        {
            JsonTokenType.String => new Scalar(reader.GetString()!),
            JsonTokenType.Number => new Scalar(reader.GetDouble()),
            JsonTokenType.True or JsonTokenType.False => new Scalar(reader.GetBoolean()),
            _ => throw new JsonException("Expected text, a number, true or false."),
        };

    public override void Write(Utf8JsonWriter writer, Scalar value, JsonSerializerOptions options) => Write(writer, value);

    public static void Write(Utf8JsonWriter writer, Scalar value)
    {
        switch (value.Kind)
        {
            case ScalarKind.Number when double.IsInteger(value.Number) && Math.Abs(value.Number) < LargestExactInteger:
                writer.WriteNumberValue((long)value.Number);
                break;
            case ScalarKind.Number:
                writer.WriteNumberValue(value.Number);
                break;
            case ScalarKind.Boolean:
                writer.WriteBooleanValue(value.IsTrue);
                break;
            default:
                writer.WriteStringValue(value.ToString());
                break;
        }
    }
}
