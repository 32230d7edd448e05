using System.Globalization;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Settings;

/// <summary>
/// Reads one section of the configuration, and gathers its faults so that an operator hears of all at once.
/// </summary>
internal sealed class SettingsReader(IConfigurationSection section)
{
    private const double MaxSeconds = 86_400;

    private readonly List<string> _names = [];
    private readonly List<string> _faults = [];

    public int? Integer(string name, int min, int max) => One<int>(
        name,
        $"a whole number from {min} to {max}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : null);

    public TimeSpan? Seconds(string name, double min) => One<TimeSpan>(
        name,
        string.Create(CultureInfo.InvariantCulture, $"a number of seconds from {min} to {MaxSeconds}"),
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds >= min && seconds <= MaxSeconds ? TimeSpan.FromSeconds(seconds) : null);

    public bool Flag(string name) =>
        One<bool>(name, "true or false", text => bool.TryParse(text, out var flag) ? flag : null) ?? false;

    public T? Choice<T>(string name)
        where T : struct, Enum => One<T>(
            name,
            string.Join(" or ", Enum.GetNames<T>()).ToLowerInvariant(),
            text => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(choice => Names.Same($"{choice}", text)));

    /// <summary>Null if it is not set, or is empty.</summary>
    public T? Text<T>(string name, string expected, Func<string, T?> parse, bool isSecret = false)
        where T : class
    {
        var entry = Open(name);
        var isGiven = !string.IsNullOrWhiteSpace(entry.Value);
        var value = isGiven ? parse(entry.Value!.Trim()) : null;
        if (value is null && (isGiven || entry.GetChildren().Any()))
        {
            Refuse(entry, expected, isSecret);
        }

        return value;
    }

    /// <summary>
    /// Name:0, Name:1 and so on. A value given as plain Name counts too, or a key set that way would guard nothing.
    /// </summary>
    public string[] List(string name, string expected, Func<string, string?> parse, bool isSecret = false)
    {
        var list = Open(name);
        List<string> values = [];
        var hasOwnValue = !string.IsNullOrEmpty(list.Value) || IsBlankSecret();
        foreach (var entry in hasOwnValue ? list.GetChildren().Prepend(list) : list.GetChildren())
        {
            if (!string.IsNullOrWhiteSpace(entry.Value) && parse(entry.Value) is { } value)
            {
                values.Add(value);
            }
            else
            {
                Refuse(entry, expected, isSecret);
            }
        }

        return [.. values];

        // More likely a variable that was not filled in than a wish to run without keys.
        bool IsBlankSecret() => isSecret && list.Value is "" && !list.GetChildren().Any();
    }

    /// <param name="others">Names in the section that someone else reads.</param>
    /// <exception cref="InputException">A setting is wrong or unknown.</exception>
    public void Finish(string[] others)
    {
        string[] known = [.. _names, .. others];
        _faults.AddRange(section.GetChildren()
            .Where(entry => !known.Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
            .Select(entry => $"{entry.Path}: There is no such setting.{Names.DidYouMean(entry.Key, known)}"));
        if (_faults.Count > 0)
        {
            throw new InputException(string.Join('\n', _faults));
        }
    }

    private T? One<T>(string name, string expected, Func<string, T?> parse)
        where T : struct
    {
        var entry = Open(name);
        var value = entry.Value is { } text ? parse(text) : null;
        if (value is null && entry.Exists())
        {
            Refuse(entry, expected, isSecret: false);
        }

        return value;
    }

    private IConfigurationSection Open(string name)
    {
        _names.Add(name);
        return section.GetSection(name);
    }

    private void Refuse(IConfigurationSection entry, string expected, bool isSecret)
    {
        var shown = isSecret ? "other characters" : $"'{entry.Value}'";
        var received = string.IsNullOrWhiteSpace(entry.Value) ? "no value" : shown;
        _faults.Add($"{entry.Path}: Expected {expected}, but got {received}.");
    }
}
