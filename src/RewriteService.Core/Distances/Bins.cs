using System.Runtime.CompilerServices;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Distances;

/// <summary>
/// A facet's ranges for an attribute with many numbers or dates. They hold about as many values each, part at round
/// numbers, and are the same for every query.
/// </summary>
internal sealed class Bins
{
    private const int MostValuesListed = 20;
    private const int MostBins = 10;

    private static readonly ConditionalWeakTable<ValueDomain, Bins> ByDomain = [];

    /// <summary>Where each bin starts, and last the number of values.</summary>
    private readonly int[] _firstCodes;

    private Bins(ValueDomain values, double unit)
    {
        var leeway = Math.Max(1, values.Count / MostBins / 3);
        var cuts =
            from bin in Enumerable.Range(1, MostBins - 1)
            let even = (int)((long)values.Count * bin / MostBins)
            let edge = Roundest(values.NumberArray[even - leeway], values.NumberArray[even + leeway], unit)
            select values.Between(edge, edge).First;
        _firstCodes = [.. cuts.Append(0).Append(values.Count).Distinct().Order()];
    }

    public int Count => _firstCodes.Length - 1;

    public CodeRange this[int bin] => new(_firstCodes[bin], _firstCodes[bin + 1] - 1);

    /// <summary>Null if the attribute's values are listed one by one.</summary>
    public static Bins? Of(TableAttribute attribute) => attribute.Values.Numbers.Length > MostValuesListed
        ? ByDomain.GetOrAdd(attribute.Values, static (values, unit) => new Bins(values, unit), attribute.Kind.RoundUnit)
        : null;

    public int BinOf(int code)
    {
        var bin = 0;
        foreach (var first in _firstCodes.AsSpan(1))
        {
            bin += code >= first ? 1 : 0;
        }

        return bin;
    }

    /// <summary>The number above one and up to the other that ends in the most zeros.</summary>
    private static double Roundest(double above, double upTo, double unit)
    {
        var step = unit * Math.Pow(10, Math.Ceiling(Math.Log10((upTo - above) / unit)));
        var round = Math.Floor(upTo / step) * step;
        return round > above ? round : Math.Floor(upTo / (step / 10)) * (step / 10);
    }
}
