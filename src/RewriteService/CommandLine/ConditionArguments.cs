using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.CommandLine;

/// <summary>
/// Reads conditions as they are typed in a shell. Words that are no condition are the request's text.
/// </summary>
internal static partial class ConditionArguments
{
    public const string Help = "brand=Sony (repeat it for any of several), brand!=Sony, "
        + "size=46..55, price=..500, 'price<=500', "
        + "or name=JSON for any other form. Other words are parsed as text.";

    public static JsonObject ToRequest(string[] words)
    {
        if (Array.Find(words, word => word.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InputException($"Unknown option '{unknown}'. See 'rewrite query --help'.");
        }

        JsonObject query = [];
        var conditions = words.Select(word => Condition().Match(word)).Where(match => match.Success);
        foreach (var attribute in conditions.GroupBy(match => match.Groups["name"].Value.Trim(), Names.Comparer))
        {
            query[attribute.Key] =
                ToCondition([.. attribute.Select(match => (match.Groups["sign"].Value, match.Groups["value"].Value))]);
        }

        var text = string.Join(' ', words.Where(word => !Condition().IsMatch(word)));
        return new JsonObject { ["query"] = query, ["text"] = text.Length > 0 ? text : null };
    }

    private static JsonNode? ToCondition((string Sign, string Value)[] parts)
    {
        if (parts is [("=", var only)])
        {
            if (only is ['{' or '[', ..])
            {
                return ParseJson(only);
            }

            return only.Split("..") is [var min, var max] && !only.Contains("...")
                ? new JsonObject { ["min"] = Bound(min), ["max"] = Bound(max) }
                : only;
        }

        JsonObject condition = [];
        foreach (var sign in parts.GroupBy(part => part.Sign, part => (JsonNode)part.Value))
        {
            var field = sign.Key switch { "=" => "values", "!=" => "exclude", ">=" => "min", _ => "max" };
            condition[field] = field is "min" or "max" && sign.Count() == 1 ? sign.First() : new JsonArray([.. sign]);
        }

        return condition;

        static string? Bound(string text) => text.Length > 0 ? text : null;
    }

    private static JsonNode? ParseJson(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException fault)
        {
            throw new InputException($"The condition {text} is not valid JSON: {fault.Message}", fault);
        }
    }

    [GeneratedRegex("^(?<name>[^=]+?)(?<sign>!=|<=|>=|=)(?<value>.*)$", RegexOptions.Singleline)]
    private static partial Regex Condition();
}
