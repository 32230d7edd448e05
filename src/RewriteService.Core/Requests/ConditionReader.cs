using System.Text.Json;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>Reads a condition in any of its forms: a value, an array, or an object.</summary>
internal static class ConditionReader
{
    private const string AValue = "text, a number, true or false";
    private const string ANumber = "a number from -1e100 to 1e100";

    private static readonly JsonFields Fields = new(
        "value", "values", "all", "min", "max", "exclude",
        "weight", "locked", "maxDistance", "orMissing", "near", "within", "maxWithin");

    private static readonly JsonFields PointFields = new("lat", "lon", "lng");

    /// <summary>Null if the condition has a fault.</summary>
    public static Condition? Read(JsonElement json, FieldPath path, Faults faults)
    {
        var faultsBefore = faults.Count;
        var condition = json.ValueKind == JsonValueKind.Object
            ? ReadObject(json, path, faults)
            : new Condition { Values = ReadValues(json, path, faults), IsList = json.ValueKind == JsonValueKind.Array };
        return faults.Count == faultsBefore ? condition : null;
    }

    private static Condition ReadObject(JsonElement json, FieldPath path, Faults faults)
    {
        ConditionDetails details = new();
        Scalar[]? values = null;
        bool? locked = null;
        bool orMissing = false, isList = false, excludesList = false;
        int seen = 0, forms = 0;
        foreach (var property in json.EnumerateObject())
        {
            if (Fields.Match(property, path, ref seen, faults) is not { } name)
            {
                continue;
            }

            var value = property.Value;
            var field = path.Then(name);
            forms += name is "value" or "values" or "all" or "near" ? 1 : 0;
            excludesList |= name == "exclude" && value.ValueKind == JsonValueKind.Array;
            switch (name)
            {
                case "value":
                    values = [ReadValue(value, field, faults)];
                    break;
                case "values":
                    values = ReadValues(value, field, faults);
                    isList = true;
                    break;
                case "orMissing":
                    orMissing = JsonFields.Flag(value, field, faults) ?? false;
                    break;
                case "locked":
                    locked = JsonFields.Flag(value, field, faults);
                    break;
                default:
                    ReadDetail(name, value, field, details, faults);
                    break;
            }
        }

        forms += (details.Min ?? details.Max) is null ? 0 : 1;
        var condition = new Condition(details)
        {
            Values = values,
            Locked = locked,
            OrMissing = orMissing,
            IsList = forms == 0 ? excludesList : isList,
            IsObject = true,
        };
        CheckForm(condition, forms, json, path, faults);
        return condition;
    }

    private static void ReadDetail(string name, JsonElement json, FieldPath field, ConditionDetails into, Faults faults)
    {
        switch (name)
        {
            case "all":
                into.All = ReadValues(json, field, faults);
                break;
            case "exclude":
                into.Exclude = ReadValues(json, field, faults);
                break;
            case "min":
                into.Min = ReadValue(json, field, faults);
                break;
            case "max":
                into.Max = ReadValue(json, field, faults);
                break;
            case "near":
                into.Near = ReadPoint(json, field, faults);
                break;
            case "within":
                into.Within = ReadValue(json, field, faults);
                break;
            case "maxWithin":
                into.MaxWithin = ReadValue(json, field, faults);
                break;
            case "weight":
                into.Weight =
                    JsonFields.Number(json, field, Limits.MinWeight, Limits.MaxWeight, Limits.WeightRange, faults);
                break;
            case "maxDistance":
                into.MaxDistance = JsonFields.Number(json, field, 0, 1, "a number from 0 to 1", faults);
                break;
        }
    }

    /// <param name="forms">In how many ways it says what is wanted.</param>
    private static void CheckForm(Condition condition, int forms, JsonElement json, FieldPath path, Faults faults)
    {
        if (condition.Near is null && (condition.Within ?? condition.MaxWithin) is not null)
        {
            const string Message = "\"within\" and \"maxWithin\" need a point under \"near\".";
            faults.Add(FaultCodes.InvalidCondition, $"{path}", Message);
        }
        else if (forms > 1 || (forms == 0 && condition.Exclude is null))
        {
            const string Forms = "one of value, values, all, near, and min and/or max; or exclude; or one of each";
            faults.Expected($"{path}", Forms, json.GetRawText(), FaultCodes.InvalidCondition);
        }
        else if (forms == 0 && condition.Locked == false)
        {
            faults.Add(FaultCodes.InvalidCondition, $"{path}.locked", "An exclusion is always locked, but got false.");
        }
    }

    /// <summary>An array is refused: programs disagree on which of its two numbers is the latitude.</summary>
    private static GeoPoint ReadPoint(JsonElement json, FieldPath path, Faults faults)
    {
        const string APoint =
            "a point such as {\"lat\": 60, \"lon\": 10}, with lat from -90 to 90 and lon from -180 to 180";
        if (json.ValueKind != JsonValueKind.Object)
        {
            return json.ValueKind == JsonValueKind.String
                && CoordinateText.Point(json.GetString()) is { IsValid: true } written
                ? written
                : JsonFields.Refuse<GeoPoint>(json, path, APoint, faults);
        }

        double? lat = null, lon = null;
        var seen = 0;
        var faultsBefore = faults.Count;
        foreach (var property in json.EnumerateObject())
        {
            switch (PointFields.Match(property, path, ref seen, faults))
            {
                case "lat":
                    lat = JsonFields.Number(
                        property.Value, path.Then("lat"), -90, 90, "a latitude from -90 to 90", faults);
                    break;
                case { } name:
                    lon = JsonFields.Number(
                        property.Value, path.Then(name), -180, 180, "a longitude from -180 to 180", faults);
                    break;
            }
        }

        return faults.Count == faultsBefore && (lat is null || lon is null)
            ? JsonFields.Refuse<GeoPoint>(json, path, APoint, faults)
            : new GeoPoint(lat ?? 0, lon ?? 0);
    }

    private static Scalar[] ReadValues(JsonElement json, FieldPath path, Faults faults)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            return [ReadValue(json, path, faults)];
        }

        var length = json.GetArrayLength();
        if (length is 0 or > Limits.MaxValuesPerCondition)
        {
            var code = length == 0 ? FaultCodes.InvalidCondition : FaultCodes.LimitExceeded;
            faults.Expected($"{path}", $"1 to {Limits.MaxValuesPerCondition} values", $"{length}", code);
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

    private static Scalar ReadValue(JsonElement json, FieldPath path, Faults faults) => json.ValueKind switch
    {
        JsonValueKind.String when RecentTexts.TextOf(json) is var text && !string.IsNullOrWhiteSpace(text) =>
            new Scalar(JsonFields.Bounded(text, path, faults) ?? ""),
        JsonValueKind.String => JsonFields.Refuse<Scalar>(json, path, "a value that is not blank", faults),
        JsonValueKind.Number => new Scalar(
            JsonFields.Number(json, path, -Limits.MaxMagnitude, Limits.MaxMagnitude, ANumber, faults) ?? 0),
        JsonValueKind.True or JsonValueKind.False => new Scalar(json.GetBoolean()),
        _ => JsonFields.Refuse<Scalar>(json, path, AValue, faults),
    };
}
