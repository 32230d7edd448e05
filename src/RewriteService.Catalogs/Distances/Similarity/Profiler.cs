using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs.Distances.Similarity;

/// <summary>Describes each value of an attribute by what the table's other attributes say about its items.</summary>
internal sealed class Profiler
{
    /// <summary>
    /// In a wider table only the best filled attributes describe, so that the cost grows with the width, not its
    /// square.
    /// </summary>
    private const int MaxTraits = 24;

    private readonly JointHistogram _joint;
    private readonly Trait[] _traits;

    /// <param name="draft">A table that still has its joint histogram.</param>
    public Profiler(Table draft)
    {
        _joint = draft.Joint!;
        _traits =
        [
            .. draft.Attributes
                .Where(attribute => attribute is
                {
                    Values.Count: > 1,
                    Definition.Type: AttributeType.Categorical or AttributeType.Numeric
                })
                .OrderBy(attribute => attribute.Histogram.Missing)
                .Take(MaxTraits)
                .Select(attribute => Trait.Of(_joint, attribute)),
        ];
    }

    public Profiles Of(TableAttribute attribute)
    {
        // A list describes its own values too: those that are listed together are alike.
        var traits = Array.FindAll(_traits, trait => trait.Attribute != attribute || attribute.Histogram.HasSets);
        var totalWeight = traits.Sum(trait => trait.Attribute.Definition.Weight);
        var sample = new CellSample(_joint, attribute);
        var (starts, squares) = (new int[attribute.Values.Count + 1], new float[attribute.Values.Count]);
        List<Profiles.Feature> features = [];
        for (var value = 0; value < squares.Length; value++)
        {
            var (items, dimension) = (0, 0);
            foreach (var pick in sample[value])
            {
                items += pick.Items;
            }

            foreach (var trait in traits)
            {
                var share = (float)(trait.Attribute.Definition.Weight / totalWeight);
                squares[value] += trait.Describe(sample[value], items, dimension, share, features);
                dimension += trait.Dimensions;
            }

            starts[value + 1] = features.Count;
        }

        return new Profiles(starts, [.. features], squares, traits.Sum(trait => trait.Dimensions));
    }
}
