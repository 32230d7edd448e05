using System.ComponentModel;
using System.Text.Json.Serialization;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Playground;

/// <summary>An attribute's histogram, cut down to a size that can be drawn however many values there are.</summary>
internal sealed class HistogramDetails
{
    public const int MostBars = 60;
    public const int Bins = 40;

    /// <summary>Prices crowd at the low end. Where the largest is this many times the least, bins grow by a ratio.</summary>
    private const double WideRatio = 20;

    /// <param name="include">Codes that get a bar however rare they are.</param>
    internal HistogramDetails(TableAttribute attribute, IEnumerable<int> include)
    {
        Attribute = attribute.Name;
        Distinct = attribute.Values.Count;
        Missing = attribute.Histogram.Missing;
        Bars = attribute.Values.IsOrdered && Distinct > MostBars ? Binned(attribute) : Listed(attribute, include);
    }

    public string Attribute { get; }

    public int Distinct { get; }

    [Description("The items that have no value.")]
    public int Missing { get; }

    [Description("Text: the 60 commonest values, then those named by include. Numbers: each one, or 40 bins if there are over 60.")]
    public HistogramBar[] Bars { get; }

    private static HistogramBar[] Listed(TableAttribute attribute, IEnumerable<int> include)
    {
        var values = attribute.Values;
        return
        [
            .. Enumerable.Range(0, Math.Min(values.Count, MostBars))
                .Union(include)
                .Select(code => new HistogramBar(attribute.Histogram.Count(code))
                {
                    Value = values[code],
                    Spellings = values[code].Kind == ScalarKind.Number ? null : values.Spellings(code).ToArray(),
                }),
        ];
    }

    private static HistogramBar[] Binned(TableAttribute attribute)
    {
        var (least, most) = (attribute.Values.Numbers[0], attribute.Values.Numbers[^1]);
        var byRatio = least > 0 && most / least is > WideRatio and < double.PositiveInfinity;
        var bars = new HistogramBar[Bins];
        for (var bin = 0; bin < Bins; bin++)
        {
            var (min, max) = (Edge(bin), Edge(bin + 1));
            var codes = attribute.Values.Between(min, bin == Bins - 1 ? max : Math.BitDecrement(max));
            bars[bin] = new HistogramBar(codes.IsEmpty ? 0 : attribute.Histogram.Count(codes)) { Min = min, Max = max };
        }

        return bars;

        double Edge(int bin) => bin switch
        {
            Bins => most,
            _ when byRatio => least * Math.Pow(most / least, bin / (double)Bins),
            _ => least + (most - least) * bin / Bins,
        };
    }
}

[Description("One value, or one bin of numbers.")]
internal sealed record HistogramBar([property: Description("The items that carry it.")] int Count)
{
    public Scalar? Value { get; init; }

    [Description("Every way that the catalog writes the value.")]
    public string[]? Spellings { get; init; }

    [Description("Where the bin starts, inclusive.")]
    public double? Min { get; init; }

    [Description("Where the next bin starts. The last bin includes its max.")]
    public double? Max { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(HistogramDetails))]
[JsonSerializable(typeof(MarkedRewrite))]
[JsonSerializable(typeof(PageChoices))]
internal sealed partial class PlaygroundJson : JsonSerializerContext;
