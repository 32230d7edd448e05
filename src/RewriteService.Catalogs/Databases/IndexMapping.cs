using System.Net;
using System.Text.Json;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Schema;

namespace RewriteService.Catalogs.Databases;

/// <summary>What an index's mapping says of its fields: which one a filter must aim at, and how that holds its values.</summary>
internal sealed class IndexMapping
{
    public Dictionary<string, ColumnHint> Hints { get; } = [];

    /// <summary>Vectors and binary fields, which are not worth fetching.</summary>
    public SortedSet<string> Bulky { get; } = new(StringComparer.Ordinal);

    public static IndexMapping Fetch(Cluster cluster, string index, ReadContext context)
    {
        var mapping = new IndexMapping();
        try
        {
            var answer =
                cluster.Send(HttpMethod.Get, $"{Uri.EscapeDataString(index)}/_mapping", null, mayRepeat: true, context.Cancellation);
            foreach (var concrete in answer.EnumerateObject())
            {
                mapping.Add(concrete.Value.At("mappings", "properties"), prefix: "");
            }
        }
        catch (ClusterException refusal) when (refusal.Status == HttpStatusCode.Forbidden)
        {
            context.Warn(
                $"The login may not read the mapping of {index}. Set \"field\" on each attribute that filters by a keyword subfield.");
        }

        return mapping;
    }

    private static string? TypeOf(JsonElement field) => field.At("type")?.ToString();

    private static ColumnHint? HintFor(string path, JsonElement field) => TypeOf(field) switch
    {
        "text" or "match_only_text" or "search_as_you_type" =>
            field.At("fields").Members().Where(sub => TypeOf(sub.Value) == "keyword").ToList() is [var keyword, ..]
                ? new ColumnHint { Field = $"{path}.{keyword.Name}", FieldType = FieldType.Text }
                : new ColumnHint { LeaveOut = "analysed text with no keyword subfield" },
        "keyword" or "constant_keyword" or "wildcard" => new ColumnHint { FieldType = FieldType.Text },
        "boolean" => new ColumnHint { FieldType = FieldType.Boolean },
        "date" or "date_nanos" => new ColumnHint { LeaveOut = "dates" },
        "byte" or "short" or "integer" or "long" or "unsigned_long" or "half_float" or "float" or "scaled_float" or "double" =>
            new ColumnHint { FieldType = FieldType.Number },
        _ => null,
    };

    private void Add(JsonElement? properties, string prefix, bool isNested = false)
    {
        foreach (var property in properties.Members())
        {
            var (path, field) = (prefix + property.Name, property.Value);
            if (TypeOf(field) is "dense_vector" or "sparse_vector" or "knn_vector" or "rank_features" or "binary")
            {
                Bulky.Add(path);
            }
            else if (HintFor(path, field) is { } hint)
            {
                Hints[path] = isNested ? hint with { LeaveOut = "in a nested field, which a plain filter does not reach" } : hint;
            }

            Add(field.At("properties"), $"{path}.", isNested || TypeOf(field) == "nested");
        }
    }
}
