using System.Globalization;
using System.Text.Json;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Settings;

/// <summary>One JSON object of a table.json. It collects faults and carries on, and knows its keys by being asked for them.</summary>
internal sealed class SettingsObject
{
    private const int MaxShownLength = 60;

    private readonly OrderedDictionary<string, JsonElement> _values = new(Names.Comparer);
    private readonly List<string> _known = ["$schema"];
    private readonly string _path;
    private readonly List<string> _faults;

    public SettingsObject(JsonElement element, string path, List<string> faults)
    {
        (_path, _faults) = (path, faults);
        foreach (var property in element.EnumerateObject())
        {
            if (!_values.TryAdd(Names.Tidy(property.Name), property.Value))
            {
                Fault(property.Name, "is given twice.");
            }
        }
    }

    /// <summary>For an object whose keys are the user's own names.</summary>
    public IEnumerable<string> Keys => _values.Keys;

    public void Fault(string key, string message) => _faults.Add($"\"{_path}{key}\" {message}");

    public JsonValueKind KindOf(string key) => Find(key)?.ValueKind ?? JsonValueKind.Undefined;

    /// <summary>Text that is not blank, trimmed.</summary>
    public string? Text(string key) => Read(key, "text", value => TextOf(value)?.Trim() is { Length: > 0 } text ? text : null);

    /// <summary>Text in which spaces count.</summary>
    public string? Characters(string key) => Read(key, "text", value => TextOf(value) is { Length: > 0 } text ? text : null);

    /// <summary>An array of text, or one text.</summary>
    public IReadOnlyList<string>? Texts(string key) => Read(key, "an array of text", value =>
    {
        List<string?> texts = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(TextOf)] : [TextOf(value)];
        return texts.Contains(null) ? null : texts.ConvertAll(text => text!.Trim());
    });

    public double? Number(string key) => Read<double?>(key, "a number", value =>
        double.TryParse(TextOf(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null);

    public int? WholeNumber(string key) => Read<int?>(key, "a whole number from 0", value =>
        int.TryParse(TextOf(value), NumberStyles.Number, CultureInfo.InvariantCulture, out var number) && number >= 0 ? number : null);

    public bool? Truth(string key) => Read(key, "true or false", value => Scalar.TruthOf(TextOf(value) ?? ""));

    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];
        var expected = $"{string.Join(", ", choices[..^1].Select(choice => $"\"{choice}\""))} or \"{choices[^1]}\"";
        return Read<T?>(key, expected, value =>
            Array.Find(choices, choice => Names.Same(choice, TextOf(value) ?? "")) is { } chosen ? Enum.Parse<T>(chosen, true) : null);
    }

    public SettingsObject? Object(string key) => Read(key, "an object", value =>
        value.ValueKind == JsonValueKind.Object ? new SettingsObject(value, $"{_path}{key}.", _faults) : null);

    /// <summary>An object to pass on as it is.</summary>
    public JsonElement? Verbatim(string key) =>
        Read<JsonElement?>(key, "an object", value => value.ValueKind == JsonValueKind.Object ? value.Clone() : null);

    public string RequiredText(string key, string meaning)
    {
        if (Find(key) is null)
        {
            Fault(key, $"is missing. It gives {meaning}.");
        }

        return Text(key) ?? "";
    }

    /// <summary>Call this last: any key that was not asked for is a fault.</summary>
    public void RefuseUnknownKeys()
    {
        foreach (var key in _values.Keys.Except(_known, Names.Comparer))
        {
            var keys = _known.Skip(1).Distinct().ToList();
            var hint = Names.DidYouMean(key, keys);
            Fault(key, $"is not a known key.{(hint.Length > 0 ? hint : $" The keys here are {string.Join(", ", keys)}.")}");
        }
    }

    private static string? TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => null,
    };

    private JsonElement? Find(string key)
    {
        _known.Add(key);
        return _values.TryGetValue(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    private T? Read<T>(string key, string expected, Func<JsonElement, T?> convert)
    {
        if (Find(key) is not { } value)
        {
            return default;
        }

        var result = convert(value);
        if (result is null)
        {
            var found = value.GetRawText().ReplaceLineEndings(" ");
            Fault(key, $"must be {expected}, not {(found.Length > MaxShownLength ? found[..MaxShownLength] + "…" : found)}.");
        }

        return result;
    }
}
