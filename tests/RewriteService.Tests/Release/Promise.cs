using System.Text.Json;
using System.Text.Json.Nodes;

namespace RewriteService.Tests.Release;

/// <summary>
/// What a release promises its callers: a later answer may gain fields and may get nearer, but loses nothing.
/// A field keeps its value, unless a rule here says why it need only keep its shape.
/// </summary>
internal sealed class Promise
{
    private const double Tolerance = 1e-9;

    /// <summary>Ids and times of builds, sentences for people, and the columns that a table leaves out.</summary>
    private static readonly string[] Changeable = ["snapshot", "builtAt", "detail", "message", "ignored"];

    /// <summary>How these search is their own affair. The paper's algorithms take the steps that it gives.</summary>
    private static readonly string[] ExactAlgorithms = ["tightest", "nearest"];

    private readonly JsonNode? _request;
    private readonly List<string> _losses = [];

    private Promise(JsonNode? request) => _request = request;

    private bool IsText => _request?["text"] is not null;

    /// <summary>A line for each thing that the released answer had and the later one lacks.</summary>
    public static IReadOnlyList<string> Losses(JsonNode? request, JsonNode? released, JsonNode? later)
    {
        var promise = new Promise(request);
        promise.KeepValue("$", released, later);
        return promise._losses;
    }

    private static JsonValueKind KindOf(JsonNode? node) => node?.GetValueKind() switch
    {
        null => JsonValueKind.Null,
        JsonValueKind.False => JsonValueKind.True,
        var kind => kind.Value,
    };

    private static bool IsRewrite(JsonNode? node) => node is JsonObject fields && fields.ContainsKey("meanDistance");

    private static bool IsEqual(JsonNode? released, JsonNode? later) =>
        KindOf(released) == JsonValueKind.Number && KindOf(later) == JsonValueKind.Number
            ? Math.Abs((double)released! - (double)later!) <= Tolerance
            : JsonNode.DeepEquals(released, later);

    private static bool IsNearer(JsonNode released, JsonNode? later) =>
        KindOf(later?["meanDistance"]) == JsonValueKind.Number
        && (double)later!["meanDistance"]! < (double?)released["meanDistance"] - Tolerance;

    private static IEnumerable<JsonNode?> Each(JsonNode? array) => array as JsonArray ?? [];

    private static JsonNode? Named(JsonNode? array, JsonNode? name) =>
        Each(array).FirstOrDefault(entry => JsonNode.DeepEquals(entry?["name"], name));

    private void Require(bool holds, string path, string loss)
    {
        if (!holds)
        {
            _losses.Add($"{path}: {loss}");
        }
    }

    private void KeepValue(string path, JsonNode? released, JsonNode? later)
    {
        switch (released, later)
        {
            case (JsonObject old, JsonObject now) when IsRewrite(old):
                KeepRewrite(path, old, now);
                break;
            case (JsonObject old, JsonObject now)
                when IsRewrite(old["rewrite"]) && MayDiffer(old["rewrite"]!, now["rewrite"]):
                KeepRewrite($"{path}.rewrite", old["rewrite"]!.AsObject(), now["rewrite"] as JsonObject ?? []);
                KeepFields(path, old, now, byShape: _ => true, except: ["rewrite"]);
                Require(Each(now["hits"]).Count() >= Each(old["hits"]).Count(), $"{path}.hits", "has fewer");
                break;
            case (JsonObject old, JsonObject now) when old.ContainsKey("items") && (string?)now["countBy"] == "product":
                KeepTableOfProducts(path, old, now);
                break;
            case (JsonObject old, JsonObject now):
                KeepFields(path, old, now, byShape: Changeable.Contains);
                break;

            // A list of tables, or of a table's attributes, may grow. A filter may not: its entries are ANDed.
            case (JsonArray and [JsonObject first, ..], JsonArray)
                when first.ContainsKey("name") && !first.ContainsKey("delta"):
                foreach (var entry in Each(released))
                {
                    KeepValue($"{path}[{entry!["name"]}]", entry, Named(later, entry["name"]));
                }

                break;
            case (JsonArray old, JsonArray now) when old.Count == now.Count:
                for (var i = 0; i < old.Count; i++)
                {
                    KeepValue($"{path}[{i}]", old[i], now[i]);
                }

                break;
            default:
                Require(IsEqual(released, later), path, $"was {released?.ToJsonString()}, is {later?.ToJsonString()}");
                break;
        }
    }

    private void KeepShape(string path, JsonNode? released, JsonNode? later)
    {
        Require(KindOf(released) == KindOf(later), path, $"was {KindOf(released)}, is {KindOf(later)}");
        if (released is JsonObject old && later is JsonObject now)
        {
            KeepFields(path, old, now, byShape: _ => true);
        }
        else if (released is JsonArray and [JsonObject first, ..])
        {
            var common = first.Select(field => field.Key)
                .Where(name => Each(released).All(entry => entry![name] is not null));
            var lost = common.Where(name => Each(later).Any(entry => entry?[name] is null)).ToList();
            Require(lost.Count == 0, path, $"an entry lacks {string.Join(", ", lost)}");
        }
    }

    private void KeepFields(
        string path, JsonObject released, JsonObject later, Func<string, bool> byShape, string[]? except = null)
    {
        foreach (var (name, value) in released.ExceptBy(except ?? [], field => field.Key))
        {
            Require(later.ContainsKey(name), $"{path}.{name}", "is gone");
            Action<string, JsonNode?, JsonNode?> keep = byShape(name) ? KeepShape : KeepValue;
            keep($"{path}.{name}", value, later[name]);
        }
    }

    /// <summary>Where nested variants have become the items, what was an item is now a product.</summary>
    private void KeepTableOfProducts(string path, JsonObject released, JsonObject later)
    {
        string[] inItems = [.. Changeable, "items", "cells", "dependencies", "commonest", "missing"];
        KeepValue($"{path}.products", released["items"], later["products"]);
        KeepFields(path, released, later, inItems.Contains, except: ["attributes"]);
        foreach (var attribute in Each(released["attributes"]).OfType<JsonObject>())
        {
            var now = Named(later["attributes"], attribute["name"]) as JsonObject ?? [];
            KeepFields($"{path}.attributes[{attribute["name"]}]", attribute, now, inItems.Contains);
        }
    }

    /// <summary>The reading of a text may improve, and then so do its counts.</summary>
    private bool MayDiffer(JsonNode released, JsonNode? later) => IsText || IsNearer(released, later);

    private void KeepRewrite(string path, JsonObject released, JsonObject later)
    {
        string[] translation = ["filter", "ranking"];
        if (MayDiffer(released, later))
        {
            string[] settled = IsText ? ["table", "algorithm"] : ["table", "algorithm", "originalCount"];
            string[] except = [.. translation, "reason", "attributes"];
            KeepFields(path, released, later, byShape: name => !settled.Contains(name), except);
            KeepMeaning(path, released, later);
        }
        else
        {
            var isExact = ExactAlgorithms.Contains((string?)released["algorithm"]);
            string[] free = isExact ? [.. Changeable, "steps", "trace"] : Changeable;
            KeepFields(path, released, later, free.Contains, translation);
        }

        KeepTranslation(path, released, later);
    }

    /// <summary>The same conditions are understood, and an answer that had enough items still has.</summary>
    private void KeepMeaning(string path, JsonObject released, JsonObject later)
    {
        var hasEnough = (string?)later["status"] != "short" && (int?)later["count"] >= ((int?)_request?["k"] ?? 1);
        Require(hasEnough || (string?)released["status"] == "short", $"{path}.count", "is now too few");
        KeepShape($"{path}.attributes", released["attributes"], later["attributes"]);
        foreach (var entry in Each(released["attributes"]))
        {
            var name = entry!["name"];
            KeepValue(
                $"{path}.attributes[{name}].requested",
                entry["requested"],
                Named(later["attributes"], name)?["requested"]);
        }
    }

    /// <summary>The wording may be corrected. A filter keeps its form, and names all that the answer does.</summary>
    private void KeepTranslation(string path, JsonObject released, JsonObject later)
    {
        if (released["filter"] is null)
        {
            return;
        }

        KeepShape($"{path}.filter", released["filter"], later["filter"]);
        var filter = later["filter"]?.ToString().Replace("\\", "") ?? "";
        var terms =
            from entry in Each(later["attributes"])
            where entry["any"] is null
            let listed = Each(entry["values"] ?? entry["exclude"])
            from term in listed.Concat([entry["name"], entry["min"], entry["max"]])
            where term is not null
            select term.ToString();
        foreach (var term in terms)
        {
            Require(filter.Contains(term, StringComparison.OrdinalIgnoreCase), $"{path}.filter", $"lacks {term}");
        }

        if (released["ranking"] is { } ranking)
        {
            Require(KindOf(ranking) == KindOf(later["ranking"]), $"{path}.ranking", "is gone, or of another kind");
        }
    }
}
