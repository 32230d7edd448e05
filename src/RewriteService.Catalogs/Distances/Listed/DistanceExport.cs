using System.Buffers;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Distances.Listed;

/// <summary>Writes stored distances as the CSV that "distances" in a table.json reads.</summary>
public static class DistanceExport
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;|\"\t\r\n");

    /// <returns>How many pairs were written.</returns>
    public static int Write(IEnumerable<Table> tables, TextWriter output)
    {
        output.Write("attribute,from,to,distance,source,table\n");
        var pairs = 0;
        foreach (var table in tables)
        {
            var tableName = Field(table.Name);
            var stored = table.Attributes.SelectMany(attribute => attribute.StoredDistances());
            foreach (var (attribute, from, to, distance, source) in stored)
            {
                // The table holds even a number as text if the catalog lacks it.
                var start = to.Kind == ScalarKind.Number ? from.ToString() : Field(from);
                var (number, origin) = (new Scalar(distance), source.ToString().ToLowerInvariant());
                output.Write($"{Field(attribute)},{start},{Field(to)},{number},{origin},{tableName}\n");
                pairs++;
            }
        }

        return pairs;
    }

    private static string Field(Scalar value)
    {
        var text = value.Kind == ScalarKind.Text ? FormulaGuard.Add(value.ToString()) : value.ToString();
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
