using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Core.Statistics;

/// <summary>One attribute of a loaded table: its settings, its histogram and its stored distances.</summary>
public sealed class TableAttribute
{
    internal TableAttribute(int index, AttributeDefinition definition, Histogram histogram, DistanceTable distances)
    {
        Index = index;
        Definition = definition;
        Histogram = histogram;
        Distances = distances;
        Unit = definition.Unit is { } unit ? Unit.Named(unit) : null;
    }

    /// <summary>The position in the table.</summary>
    public int Index { get; }

    public AttributeDefinition Definition { get; }

    public string Name => Definition.Name;

    public Histogram Histogram { get; }

    public ValueDomain Values => Histogram.Values;

    public Unit? Unit { get; }

    public bool IsNumeric => Values.IsNumeric;

    public bool IsMultiValued => Definition.MultiValued || Histogram.HasSets;

    internal DistanceTable Distances { get; }

    /// <summary>A quantity as a number of this attribute, or null if its unit does not fit.</summary>
    public double? Read(Quantity quantity)
    {
        // Prices often come with no currency, and then the shop's own is the only one that a shopper can mean.
        var number = Unit is null && quantity.Unit is { IsCurrency: true } ? quantity.Amount : quantity.In(Unit);
        if (number is { } amount && Values.Find(amount) < 0 && quantity.InPowersOf1024(Unit) is { } binary && Values.Find(binary) >= 0)
        {
            return binary;
        }

        return Math.Abs(number ?? 0) <= Limits.MaxMagnitude ? number : null;
    }

    /// <summary>Every stored distance, row by row.</summary>
    public IEnumerable<ValueDistance> StoredDistances()
    {
        var starts = Distances.Neighbours.Starts;
        for (var row = 0; row < Distances.Neighbours.Count; row++)
        {
            var from = row < Values.Count ? Values[row] : new Scalar(Distances.AbsentValues[row - Values.Count]);
            for (var i = starts[row]; i < starts[row + 1]; i++)
            {
                yield return new(Name, from, Values[Distances.Neighbours.Items[i]], Distances.Distances[i], Distances.Sources[i]);
            }
        }
    }
}
