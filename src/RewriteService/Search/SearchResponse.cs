using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Backends;
using RewriteService.Rewriting;

namespace RewriteService.Search;

internal sealed class SearchResponse
{
    internal SearchResponse(RewriteResponse rewrite, SearchResult result)
    {
        Rewrite = rewrite;
        Total = result.Total;
        Hits = [.. result.Hits.Select(hit => new SearchHit(hit, rewrite.Answer))];
    }

    public RewriteResponse Rewrite { get; }

    [Description("The index's items or products that pass the filter: the rewrite's count, if neither is stale.")]
    public long Total { get; }

    [Description("By sort if it is given; else nearest first, then by words, then in a fixed order.")]
    public SearchHit[] Hits { get; }
}

internal sealed class SearchHit
{
    private readonly Hit _hit;

    internal SearchHit(Hit hit, Answer answer)
    {
        _hit = hit;
        Differs =
        [
            .. answer.Terms
                .Where(term => term.IsRelaxed && !term.Term.Admits(HeldBy(hit.Item, term.Attribute)))
                .Select(term => term.Attribute.Name)
                .Distinct(),
        ];
    }

    [Description("From the request, between 0 and 1.")]
    public double Distance => _hit.Distance;

    [Description("The attributes on which the item is not what was requested.")]
    public string[] Differs { get; }

    [Description("Only for a row of a pre-grouped catalog: the items that it stands for.")]
    public int? Count => _hit.Count > 1 ? _hit.Count : null;

    [Description("By product: its key. The item is its nearest matching variant.")]
    public string? Product => _hit.Product;

    [Description("By product: how many of its variants match, if the index can say.")]
    public int? Variants => _hit.Variants;

    [Description("The id, the attributes under their names, and the other fields. A missing value is left out.")]
    public JsonObject Item => _hit.Item;

    /// <summary>
    /// A hit shows dates and places as text, and a term measures the numbers that they are stored as.
    /// </summary>
    private static Scalar[] HeldBy(JsonObject item, TableAttribute attribute) =>
        Array.ConvertAll(ValuesOf(item[attribute.Name]), shown => attribute.Definition.Type switch
        {
            AttributeType.Date when DateText.Parse(shown.ToString(), DateFormat.Iso) is { } period => period.First,
            AttributeType.Geo when CoordinateText.Point(shown.ToString()) is { } point => point.ToNumber(),
            _ => shown,
        });

    private static Scalar[] ValuesOf(JsonNode? field) => field?.GetValueKind() switch
    {
        null => [],
        JsonValueKind.Array => [.. field.AsArray().SelectMany(ValuesOf)],
        JsonValueKind.Number => [double.Parse(field.ToJsonString(), CultureInfo.InvariantCulture)],
        JsonValueKind.True or JsonValueKind.False => [field.GetValue<bool>()],
        _ => [field.ToString()],
    };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(SearchResponse))]
internal sealed partial class SearchJson : JsonSerializerContext;
