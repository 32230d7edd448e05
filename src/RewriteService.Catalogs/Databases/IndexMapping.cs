using System.Net;
using System.Text.Json;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Databases;

/// <summary>
/// What an index's mapping says of its fields: which one a filter must aim at, and how that holds its values.
/// </summary>
internal sealed class IndexMapping
{
    private static readonly ColumnHint Unsearchable = new() { LeaveOut = ColumnHint.NotSearchable };

    public Dictionary<string, ColumnHint> Hints { get; } = [];

    /// <summary>Vectors and binary fields, which are not worth fetching.</summary>
    public SortedSet<string> Bulky { get; } = new(StringComparer.Ordinal);

    public static IndexMapping Fetch(Cluster cluster, string index, ReadContext context)
    {
        var mapping = new IndexMapping { Hints = { ["_id"] = new ColumnHint() } };
        try
        {
            var answer =
                cluster.Send(
                    HttpMethod.Get,
                    $"{Uri.EscapeDataString(index)}/_mapping",
                    null,
                    mayRepeat: true,
                    context.Cancellation);
            foreach (var concrete in answer.EnumerateObject())
            {
                mapping.Add("", concrete.Value.At("mappings") ?? concrete.Value, nestedIn: null, isDynamic: true);
            }
        }
        catch (ClusterException refusal) when (refusal.Status == HttpStatusCode.Forbidden)
        {
            context.Warn(
                $"The login may not read the mapping of {index}. Set \"field\" on each attribute that filters by a "
                    + "keyword subfield.");
        }

        return mapping;
    }

    private static string? TypeOf(JsonElement field) => field.At("type")?.ToString();

    private static bool IsOff(JsonElement field, string key) =>
        Scalar.TruthOf(field.At(key)?.ToString() ?? "") == false;

    private static ColumnHint HintFor(string path, JsonElement field) => TypeOf(field) switch
    {
        "text" or "match_only_text" when IsOff(field, "index") && field.At("fields") is null => Unsearchable,
        _ when IsOff(field, "index") && IsOff(field, "doc_values") => Unsearchable,
        "text" or "match_only_text" or "search_as_you_type" =>
            field.At("fields").Members().Where(sub => TypeOf(sub.Value) == "keyword").ToList() is [var keyword, ..]
                ? new ColumnHint { Field = $"{path}.{keyword.Name}", FieldType = FieldType.Text }
                : new ColumnHint { LeaveOut = ColumnHint.Analysed },
        "keyword" or "constant_keyword" or "wildcard" => new ColumnHint { FieldType = FieldType.Text },
        "boolean" => new ColumnHint { FieldType = FieldType.Boolean },
        "date" or "date_nanos" => new ColumnHint { FieldType = FieldType.Date },
        "geo_point" => new ColumnHint { FieldType = FieldType.Geo },
        "byte" or "short" or "integer" or "long" or "unsigned_long" or "half_float" or "float" or "scaled_float"
            or "double" =>
            new ColumnHint { FieldType = FieldType.Number },
        _ => new ColumnHint(),
    };

    /// <param name="isDynamic">Whether the object around it maps the fields that the mapping does not list.</param>
    private void Add(string path, JsonElement field, string? nestedIn, bool isDynamic)
    {
        if (TypeOf(field) is "dense_vector" or "sparse_vector" or "knn_vector" or "rank_features" or "binary")
        {
            Bulky.Add(path);
            return;
        }

        nestedIn = TypeOf(field) == "nested" ? path : nestedIn;
        isDynamic = field.At("dynamic") is null ? isDynamic : !IsOff(field, "dynamic");
        var isEnabled = !IsOff(field, "enabled");
        var isClosed = TypeOf(field) is null or "object" or "nested" && !(isDynamic && isEnabled);
        Hints[path] =
            HintFor(path, field) with { NestedIn = nestedIn, OfUnknownFields = isClosed ? Unsearchable : null };
        foreach (var property in isEnabled ? field.At("properties").Members() : [])
        {
            Add(Node.Join(path, property.Name), property.Value, nestedIn, isDynamic);
        }
    }
}
