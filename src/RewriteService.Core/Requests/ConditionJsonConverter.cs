using System.Text.Json;
using System.Text.Json.Serialization;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>Writes a condition in the form that a request would give it.</summary>
public sealed class ConditionJsonConverter : JsonConverter<Condition>
{
    public override Condition? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        Faults faults = new();
        var condition = ConditionReader.Read(JsonElement.ParseValue(ref reader), "condition", faults);
        faults.ThrowIfAny();
        return condition;
    }

    public override void Write(Utf8JsonWriter writer, Condition value, JsonSerializerOptions options)
    {
        var hasNoOptions = value is { Weight: null, Locked: null, MaxDistance: null, OrMissing: false };
        if (hasNoOptions && value is { Values: { } bare, Exclude: null, IsObject: false })
        {
            WriteValues(writer, bare, value.IsList);
            return;
        }

        writer.WriteStartObject();
        WriteIfGiven(writer, value.IsList || value.Values?.Count != 1 ? "values" : "value", value.Values, value.IsList);
        WriteIfGiven(writer, "all", value.All, isList: true);
        WriteIfGiven(writer, "exclude", value.Exclude, value.IsList || value.IsCompound);

        WriteIfGiven(writer, "min", value.Min);
        WriteIfGiven(writer, "max", value.Max);
        if (value.Near is var (lat, lon))
        {
            writer.WriteStartObject("near");
            writer.WriteNumber("lat", lat);
            writer.WriteNumber("lon", lon);
            writer.WriteEndObject();
        }

        WriteIfGiven(writer, "within", value.Within);
        WriteIfGiven(writer, "maxWithin", value.MaxWithin);
        WriteIfGiven(writer, "orMissing", value.OrMissing ? true : (bool?)null);
        WriteIfGiven(writer, "weight", value.Weight);
        WriteIfGiven(writer, "locked", value.Locked);
        WriteIfGiven(writer, "maxDistance", value.MaxDistance);
        writer.WriteEndObject();
    }

    private static void WriteValues(Utf8JsonWriter writer, IReadOnlyList<Scalar> values, bool isList)
    {
        if (!isList && values.Count == 1)
        {
            ScalarJsonConverter.Write(writer, values[0]);
            return;
        }

        writer.WriteStartArray();
        for (var i = 0; i < values.Count; i++)
        {
            ScalarJsonConverter.Write(writer, values[i]);
        }

        writer.WriteEndArray();
    }

    private static void WriteIfGiven(Utf8JsonWriter writer, string name, IReadOnlyList<Scalar>? values, bool isList)
    {
        if (values is not null)
        {
            writer.WritePropertyName(name);
            WriteValues(writer, values, isList);
        }
    }

    private static void WriteIfGiven(Utf8JsonWriter writer, string name, Scalar? value)
    {
        if (value is { } given)
        {
            writer.WritePropertyName(name);
            ScalarJsonConverter.Write(writer, given);
        }
    }
}
