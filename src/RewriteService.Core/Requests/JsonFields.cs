using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>The fields that one kind of JSON object may have, and how to read the plain values in them.</summary>
internal sealed class JsonFields(params string[] names)
{
    /// <summary>
    /// The known name of a property, in any letter case. Null if it is unknown, repeated or has the value null.
    /// </summary>
    /// <param name="seen">A bit for each field already met in this object.</param>
    public string? Match(JsonProperty property, FieldPath path, ref int seen, Faults faults, bool ignoreUnknown = false)
    {
        var index = IndexOf(property);
        if (index < 0)
        {
            if (!ignoreUnknown)
            {
                faults.Unknown(FaultCodes.UnknownField, $"{path.Then(property.Name)}", "field", property.Name, names);
            }

            return null;
        }

        if ((seen >> index & 1) != 0)
        {
            faults.Add(FaultCodes.DuplicateField, $"{path.Then(names[index])}", "The field is given twice.");
            return null;
        }

        seen |= 1 << index;
        return property.Value.ValueKind == JsonValueKind.Null ? null : names[index];
    }

    public static double? Number(
        JsonElement json, FieldPath field, double min, double max, string expected, Faults faults) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var number) && number >= min && number <= max
            ? number
            : Refuse<double?>(json, field, expected, faults);

    public static int? Integer(JsonElement json, FieldPath field, int min, int max, Faults faults) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var number)
        && double.IsInteger(number) && number >= min && number <= max
            ? (int)number
            : Refuse<int?>(json, field, $"a whole number from {min} to {max}", faults);

    public static bool? Flag(JsonElement json, FieldPath field, Faults faults) =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? json.GetBoolean()
            : Refuse<bool?>(json, field, "true or false", faults);

    public static string? Text(JsonElement json, FieldPath field, Faults faults) =>
        json.ValueKind == JsonValueKind.String
            ? Bounded(RecentTexts.TextOf(json), field, faults)
            : Refuse<string?>(json, field, "text", faults);

    public static string? Bounded(string text, FieldPath field, Faults faults)
    {
        if (text.Length <= Limits.MaxTextLength)
        {
            return text;
        }

        var expected = $"at most {Limits.MaxTextLength} characters";
        faults.Expected($"{field}", expected, $"{text.Length}", FaultCodes.LimitExceeded);
        return null;
    }

    public static T? Refuse<T>(JsonElement json, FieldPath field, string expected, Faults faults)
    {
        faults.Expected($"{field}", expected, json.GetRawText());
        return default;
    }

    private int IndexOf(JsonProperty property)
    {
        // Comparing the raw bytes spares a string for each field; only an unusual name needs decoding.
        var raw = JsonMarshal.GetRawUtf8PropertyName(property);
        for (var index = 0; index < names.Length; index++)
        {
            if (Ascii.EqualsIgnoreCase(raw, names[index]))
            {
                return index;
            }
        }

        return Names.IndexOf(names, property.Name);
    }
}
