using System.Text.Json;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Tests.Support;

internal static class Figures
{
    /// <summary>All of a table that a rewrite depends on, as text to compare.</summary>
    public static string Of(Table table) => JsonSerializer.Serialize(new
    {
        table.Name,
        table.Items,
        table.Definition.IdColumn,
        table.Definition.Names,
        table.Definition.Joint,
        Attributes = table.Attributes.Select(attribute => new
        {
            attribute.Definition,
            Values = Enumerable.Range(0, attribute.Values.Count).Select(code => $"{attribute.Values[code]}"),
            attribute.Histogram.Missing,
            Distances = attribute.StoredDistances().Select(distance => $"{distance}"),
        }),
    });
}
