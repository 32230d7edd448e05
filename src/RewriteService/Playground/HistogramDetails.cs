using System.ComponentModel;
using System.Text.Json.Serialization;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Playground;

/// <summary>An attribute's histogram, cut down to a size that can be drawn however many values there are.</summary>
internal sealed class HistogramDetails
{
    public const int MostBars = 60;
    public const int Bins = 40;
    public const int MostPoints = 300;

    /// <summary>
    /// Prices crowd at the low end. Where the largest is this many times the least, bins grow by a ratio.
    /// </summary>
    private const double WideRatio = 20;

    /// <param name="include">Codes that get a bar however rare they are.</param>
    internal HistogramDetails(TableAttribute attribute, IEnumerable<int> include)
    {
        Attribute = attribute.Name;
        Distinct = attribute.Values.Count;
        Missing = attribute.Histogram.Missing;
        Bars = attribute switch
        {
            { Kind.IsListable: false } => Sampled(attribute, [.. Enumerable.Range(0, Distinct)]),
            { Values: { IsOrdered: true, Count: > MostBars } } => Binned(attribute),
            _ => Listed(attribute, Enumerable.Range(0, Math.Min(Distinct, MostBars)).Union(include)),
        };
    }

    public string Attribute { get; }

    public int Distinct { get; }

    [Description("The items that have no value.")]
    public int Missing { get; }

    [Description("Text: the 60 commonest values, then those named by include. "
        + "Numbers and dates: each one, or 40 bins if there are over 60. Places: a sample of 300.")]
    public HistogramBar[] Bars { get; }

    /// <summary>Places are in the order of a curve over the map, so even steps cover all of it.</summary>
    public static HistogramBar[] Sampled(TableAttribute attribute, IReadOnlyList<int> codes)
    {
        var taken = Math.Min(codes.Count, MostPoints);
        return Listed(attribute, Enumerable.Range(0, taken).Select(i => codes[(int)((long)i * codes.Count / taken)]));
    }

    private static HistogramBar[] Listed(TableAttribute attribute, IEnumerable<int> codes)
    {
        var values = attribute.Values;
        return
        [
            .. codes.Select(code => new HistogramBar(attribute.Histogram.Count(code))
            {
                Held = values[code],
                Value = attribute.Kind.Show(attribute, values[code]),
                Spellings = values[code].Kind == ScalarKind.Number ? null : values.Spellings(code).ToArray(),
            }),
        ];
    }

    private static HistogramBar[] Binned(TableAttribute attribute)
    {
        var (least, most) = (attribute.Values.Numbers[0], attribute.Values.Numbers[^1]);
        var isDate = attribute.Definition.Type == AttributeType.Date;
        var byRatio = !isDate && least > 0 && most / least is > WideRatio and < double.PositiveInfinity;
        var byDays = isDate && most - least > Bins * Dates.Day;
        var bars = new HistogramBar[Bins];
        for (var bin = 0; bin < Bins; bin++)
        {
            var (min, max) = (Edge(bin), Edge(bin + 1));
            var span = new Interval(min, bin == Bins - 1 ? max : Math.BitDecrement(max));
            var codes = attribute.Values.Between(span.Min, span.Max);
            bars[bin] = new HistogramBar(codes.IsEmpty ? 0 : attribute.Histogram.Count(codes))
            {
                Span = span,
                Min = attribute.Kind.Show(attribute, min),
                Max = attribute.Kind.Show(attribute, max),
            };
        }

        return bars;

        double Edge(int bin) => bin switch
        {
            0 => least,
            Bins => most,
            _ when byRatio => least * Math.Pow(most / least, bin / (double)Bins),
            _ when byDays => Dates.StartOfDay(least + (most - least) * bin / Bins),
            _ => least + (most - least) * bin / Bins,
        };
    }
}

[Description("One value, or one bin of numbers or dates.")]
internal sealed record HistogramBar([property: Description("The items that carry it.")] int Count)
{
    public Scalar? Value { get; init; }

    [Description("Every way that the catalog writes the value.")]
    public string[]? Spellings { get; init; }

    [Description("Where the bin starts, inclusive.")]
    public Scalar? Min { get; init; }

    [Description("Where the next bin starts. The last bin includes its max.")]
    public Scalar? Max { get; init; }

    /// <summary>The value as the table stores it.</summary>
    internal Scalar? Held { get; init; }

    /// <summary>The bin as the table stores its values, with both ends.</summary>
    internal Interval? Span { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(HistogramDetails))]
[JsonSerializable(typeof(MarkedRewrite))]
[JsonSerializable(typeof(PageChoices))]
internal sealed partial class PlaygroundJson : JsonSerializerContext;
