using System.Text.Json;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Requests;

/// <summary>Reads a request from JSON. It carries on past a fault, and returns what it could read.</summary>
public static class RequestReader
{
    private static readonly JsonDocumentOptions JsonOptions = new() { MaxDepth = 16 };
    private static readonly string[] AlgorithmNames = [.. Algorithm.All.Select(algorithm => algorithm.Name)];

    // In the order of their enums.
    private static readonly string[] DependencyNames = ["keep", "dropDeterminant", "dropDependent"];
    private static readonly string[] TriggerNames = ["short", "empty"];
    private static readonly string[] CountByNames = ["item", "product"];

    private static readonly JsonFields Fields = new(
        "table", "query", "k", "T", "text", "algorithm", "keywords", "epsilon", "dependencies", "trigger", "dialect",
        "trace", "suggest", "from", "size", "countBy", "words", "facets", "sort");

    /// <exception cref="RequestException">It is no JSON object, so there is nothing to carry on with.</exception>
    public static RewriteRequest Read(ReadOnlyMemory<byte> utf8, Faults faults, bool ignoreUnknownFields = false)
    {
        try
        {
            using var document = JsonDocument.Parse(utf8.Span.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8, JsonOptions);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? ReadObject(document.RootElement, faults, ignoreUnknownFields)
                : throw new RequestException(
                    FaultCodes.InvalidJson,
                    "",
                    $"Expected a JSON object, but got {Faults.Shorten(document.RootElement.GetRawText())}.");
        }
        catch (JsonException fault)
        {
            var cause = Faults.Shorten(fault.Message.Split(" LineNumber:")[0]);
            throw new RequestException(FaultCodes.InvalidJson, "", utf8.IsEmpty
                ? "Expected a JSON object, but got nothing."
                : $"The request is not valid JSON at line {fault.LineNumber + 1}, "
                    + $"byte {fault.BytePositionInLine + 1}: {cause}");
        }
        catch (InvalidOperationException)
        {
            // The parser decodes a string only when it is asked for.
            throw new RequestException(
                FaultCodes.InvalidJson, "", "The request holds text that is not valid Unicode. Send UTF-8.");
        }
    }

    public static string NameOf(DependencyHandling handling) => DependencyNames[(int)handling];

    private static RewriteRequest ReadObject(JsonElement json, Faults faults, bool ignoreUnknownFields)
    {
        string? table = null, text = null, words = null, dialect = null;
        KeyValuePair<string, Condition>[] query = [];
        string[] keywords = [];
        int? from = null, size = null;
        var options = RewriteOptions.Default;
        var (seen, asksForSomething) = (0, false);
        foreach (var property in json.EnumerateObject())
        {
            var value = property.Value;
            switch (Fields.Match(property, FieldPath.Root, ref seen, faults, ignoreUnknownFields))
            {
                case "table":
                    table = JsonFields.Text(value, "table", faults) ?? "";
                    break;
                case "query":
                    var faultsBefore = faults.Count;
                    query = ReadQuery(value, faults);
                    asksForSomething |= query.Length > 0 || faults.Count > faultsBefore;
                    break;
                case "text":
                    text = JsonFields.Text(value, "text", faults);
                    asksForSomething = true;
                    break;
                case "keywords":
                    keywords = ReadWords(value, "keywords", faults);
                    asksForSomething = true;
                    break;
                case "words":
                    words = string.Join(' ', ReadWords(value, "words", faults));
                    asksForSomething = true;
                    break;
                case "dialect":
                    dialect = JsonFields.Text(value, "dialect", faults);
                    break;
                case "from":
                    from = JsonFields.Integer(value, "from", 0, Limits.MaxSearchWindow, faults);
                    break;
                case "size":
                    size = JsonFields.Integer(value, "size", 0, Limits.MaxPageSize, faults);
                    break;
                case { } option:
                    options = With(options, option, value, faults);
                    break;
            }
        }

        if (!asksForSomething)
        {
            const string Message = "Expected a query with at least one attribute, or text, but got neither.";
            faults.Add(FaultCodes.MissingField, "query", Message);
        }

        return new RewriteRequest
        {
            Table = table,
            Query = query,
            Text = text,
            Words = words,
            Keywords = keywords,
            Options = options,
            Dialect = dialect,
            From = from ?? 0,
            Size = size,
        };
    }

    private static RewriteOptions With(
        RewriteOptions options, string field, JsonElement value, Faults faults) => field switch
        {
            "k" => options with { K = JsonFields.Integer(value, field, 1, Limits.MaxK, faults) ?? options.K },
            "T" => options with
            {
                MaxSteps = JsonFields.Integer(value, field, 1, Limits.MaxSteps, faults) ?? options.MaxSteps,
            },
            "epsilon" => options with
            {
                Epsilon = JsonFields.Number(value, field, Limits.MinEpsilon, 1, "a number from 0.001 to 1", faults)
                    ?? options.Epsilon,
            },
            "algorithm" => options with
            {
                Algorithm = Choice(value, field, AlgorithmNames, faults) is { } index ? Algorithm.All[index] : null,
            },
            "dependencies" => options with
            {
                Dependencies = (DependencyHandling)(Choice(value, field, DependencyNames, faults) ?? 0),
            },
            "trigger" => options with { Trigger = (Trigger)(Choice(value, field, TriggerNames, faults) ?? 0) },
            "countBy" => options with { CountBy = (CountBy?)Choice(value, field, CountByNames, faults) },
            "facets" => options with { Facets = ReadNames(value, field, Limits.MaxFacets, faults) },
            "sort" => options with { Sort = ReadNames(value, field, Limits.MaxSortKeys, faults) },
            "trace" => options with { Trace = JsonFields.Flag(value, field, faults) ?? false },
            "suggest" => options with { Suggest = JsonFields.Flag(value, field, faults) ?? false },
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };

    private static int? Choice(JsonElement json, string field, string[] choices, Faults faults)
    {
        if (json.ValueKind != JsonValueKind.String)
        {
            return JsonFields.Refuse<int?>(json, field, $"one of {string.Join(", ", choices)}", faults);
        }

        var name = RecentTexts.TextOf(json);
        var index = Names.IndexOf(choices, name);
        if (index < 0)
        {
            faults.Unknown(FaultCodes.InvalidValue, field, "choice", name, choices);
        }

        return index < 0 ? null : index;
    }

    private static KeyValuePair<string, Condition>[] ReadQuery(JsonElement json, Faults faults)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            const string Expected = "an object of attribute to condition";
            return JsonFields.Refuse<KeyValuePair<string, Condition>[]>(json, "query", Expected, faults) ?? [];
        }

        var attributes = 0;
        foreach (var property in json.EnumerateObject())
        {
            attributes += IsGiven(property) ? 1 : 0;
        }

        if (attributes > Limits.MaxAttributes)
        {
            var expected = $"at most {Limits.MaxAttributes} attributes";
            faults.Expected("query", expected, $"{attributes}", FaultCodes.LimitExceeded);
            return [];
        }

        var query = new KeyValuePair<string, Condition>[attributes];
        var count = 0;
        foreach (var property in json.EnumerateObject())
        {
            var name = RecentTexts.NameOf(property);
            var path = new FieldPath("query", name);
            if (IsGiven(property) && ConditionReader.Read(property.Value, path, faults) is { } condition)
            {
                query[count++] = new(name, condition);
            }
        }

        return count == attributes ? query : query[..count];
    }

    private static bool IsGiven(JsonProperty property) => property.Value.ValueKind != JsonValueKind.Null;

    private static string[] ReadNames(JsonElement json, string field, int most, Faults faults)
    {
        JsonElement[] names = json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [json];
        if (names.Length > most)
        {
            faults.Expected(field, $"at most {most} names", $"{names.Length}", FaultCodes.LimitExceeded);
            return [];
        }

        return Array.TrueForAll(names, name => name.ValueKind == JsonValueKind.String)
            ? [.. names.Select(name => JsonFields.Text(name, field, faults)).OfType<string>()]
            : JsonFields.Refuse<string[]>(json, field, "an array of attribute names", faults) ?? [];
    }

    private static string[] ReadWords(JsonElement json, string field, Faults faults)
    {
        var words = json.ValueKind switch
        {
            JsonValueKind.String => json.GetString()!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
            JsonValueKind.Array when json.EnumerateArray().All(word => word.ValueKind == JsonValueKind.String) =>
                [.. json.EnumerateArray().Select(word => word.GetString()!.Trim()).Where(word => word.Length > 0)],
            _ => JsonFields.Refuse<string[]>(json, field, "text or an array of words", faults) ?? [],
        };
        return JsonFields.Bounded(string.Join(' ', words), field, faults) is null ? [] : words;
    }
}
