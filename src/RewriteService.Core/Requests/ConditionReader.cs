using System.Text.Json;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>Reads a condition in any of its forms: a value, an array, or an object.</summary>
internal static class ConditionReader
{
    private const string AValue = "text, a number, true or false";

    private static readonly JsonFields Fields = new(
        "value", "values", "all", "min", "max", "exclude", "weight", "locked", "maxDistance", "orMissing", "near", "within", "maxWithin");

    private static readonly JsonFields PointFields = new("lat", "lon", "lng");

    /// <summary>Null if the condition has a fault.</summary>
    public static Condition? Read(JsonElement json, string path, Faults faults)
    {
        var faultsBefore = faults.Count;
        var condition = json.ValueKind == JsonValueKind.Object
            ? ReadObject(json, path, faults)
            : new Condition { Values = ReadValues(json, path, faults), IsList = json.ValueKind == JsonValueKind.Array };
        return faults.Count == faultsBefore ? condition : null;
    }

    private static Condition ReadObject(JsonElement json, string path, Faults faults)
    {
        var condition = new Condition { IsObject = true };
        int seen = 0, forms = 0;
        var excludesList = false;
        foreach (var property in json.EnumerateObject())
        {
            var name = Fields.Match(property, path + ".", ref seen, faults);
            var value = property.Value;
            var field = $"{path}.{name}";
            forms += name is "value" or "values" or "all" or "near" ? 1 : 0;
            condition = name switch
            {
                "value" => condition with { Values = [ReadValue(value, field, faults)] },
                "values" => condition with { Values = ReadValues(value, field, faults), IsList = true },
                "all" => condition with { All = ReadValues(value, field, faults) },
                "exclude" => condition with { Exclude = ReadValues(value, field, faults) },
                "min" => condition with { Min = ReadValue(value, field, faults) },
                "max" => condition with { Max = ReadValue(value, field, faults) },
                "near" => condition with { Near = ReadPoint(value, field, faults) },
                "within" => condition with { Within = ReadValue(value, field, faults) },
                "maxWithin" => condition with { MaxWithin = ReadValue(value, field, faults) },
                "orMissing" => condition with { OrMissing = JsonFields.Flag(value, field, faults) ?? false },
                "weight" => condition with
                {
                    Weight = JsonFields.Number(value, field, Limits.MinWeight, Limits.MaxWeight, Limits.WeightRange, faults),
                },
                "locked" => condition with { Locked = JsonFields.Flag(value, field, faults) },
                "maxDistance" => condition with { MaxDistance = JsonFields.Number(value, field, 0, 1, "a number from 0 to 1", faults) },
                _ => condition,
            };
            excludesList |= name == "exclude" && value.ValueKind == JsonValueKind.Array;
        }

        forms += (condition.Min ?? condition.Max) is null ? 0 : 1;
        if (condition.Near is null && (condition.Within ?? condition.MaxWithin) is not null)
        {
            faults.Add(FaultCodes.InvalidCondition, path, "\"within\" and \"maxWithin\" need a point under \"near\".");
        }
        else if (forms > 1 || (forms == 0 && condition.Exclude is null))
        {
            const string Forms = "one of value, values, all, near, and min and/or max; or exclude; or one of each";
            faults.Expected(path, Forms, json.GetRawText(), FaultCodes.InvalidCondition);
        }
        else if (forms == 0 && condition.Locked == false)
        {
            faults.Add(FaultCodes.InvalidCondition, path + ".locked", "An exclusion is always locked, but got false.");
        }

        return forms == 0 ? condition with { IsList = excludesList } : condition;
    }

    /// <summary>An array is refused: programs disagree on which of its two numbers is the latitude.</summary>
    private static GeoPoint ReadPoint(JsonElement json, string path, Faults faults)
    {
        const string APoint = "a point such as {\"lat\": 60, \"lon\": 10}, with lat from -90 to 90 and lon from -180 to 180";
        if (json.ValueKind != JsonValueKind.Object)
        {
            return json.ValueKind == JsonValueKind.String && CoordinateText.Point(json.GetString()) is { IsValid: true } written
                ? written
                : JsonFields.Refuse<GeoPoint>(json, path, APoint, faults);
        }

        double? lat = null, lon = null;
        var seen = 0;
        var faultsBefore = faults.Count;
        foreach (var property in json.EnumerateObject())
        {
            switch (PointFields.Match(property, path + ".", ref seen, faults))
            {
                case "lat":
                    lat = JsonFields.Number(property.Value, path + ".lat", -90, 90, "a latitude from -90 to 90", faults);
                    break;
                case { } name:
                    lon = JsonFields.Number(property.Value, $"{path}.{name}", -180, 180, "a longitude from -180 to 180", faults);
                    break;
            }
        }

        return faults.Count == faultsBefore && (lat is null || lon is null)
            ? JsonFields.Refuse<GeoPoint>(json, path, APoint, faults)
            : new GeoPoint(lat ?? 0, lon ?? 0);
    }

    private static Scalar[] ReadValues(JsonElement json, string path, Faults faults)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            return [ReadValue(json, path, faults)];
        }

        var length = json.GetArrayLength();
        if (length is 0 or > Limits.MaxValuesPerCondition)
        {
            var code = length == 0 ? FaultCodes.InvalidCondition : FaultCodes.LimitExceeded;
            faults.Expected(path, $"1 to {Limits.MaxValuesPerCondition} values", $"{length}", code);
            return [];
        }

        var values = new Scalar[length];
        var index = 0;
        foreach (var element in json.EnumerateArray())
        {
            values[index++] = ReadValue(element, path, faults);
        }

        return values;
    }

    private static Scalar ReadValue(JsonElement json, string path, Faults faults) => json.ValueKind switch
    {
        JsonValueKind.String when json.GetString() is { } text && !string.IsNullOrWhiteSpace(text) =>
            new Scalar(JsonFields.Bounded(text, path, faults) ?? ""),
        JsonValueKind.String => JsonFields.Refuse<Scalar>(json, path, "a value that is not blank", faults),
        JsonValueKind.Number =>
            new Scalar(
                JsonFields.Number(json, path, -Limits.MaxMagnitude, Limits.MaxMagnitude, "a number from -1e100 to 1e100", faults) ?? 0),
        JsonValueKind.True or JsonValueKind.False => new Scalar(json.GetBoolean()),
        _ => JsonFields.Refuse<Scalar>(json, path, AValue, faults),
    };
}
