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
