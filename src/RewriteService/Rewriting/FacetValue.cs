using System.ComponentModel;
using RewriteService.Core.Answers;
using RewriteService.Core.Values;

namespace RewriteService.Rewriting;

[Description("One value, or one bin of numbers or dates with both of its ends.")]
internal sealed class FacetValue
{
    private readonly FacetCount _counted;

    private FacetValue(FacetCount counted) => _counted = counted;

    public Scalar? Value => _counted.Value;

    public Scalar? Min => _counted.Min;

    public Scalar? Max => _counted.Max;

    [Description("What the relaxed filter finds with this in place of the attribute's own condition.")]
    public int Count => _counted.Count;

    public static Dictionary<string, FacetValue[]>? AllOf(Answer answer) => answer.Facets?.ToDictionary(
        facet => facet.Attribute.Name,
        facet => facet.Counts.Select(counted => new FacetValue(counted)).ToArray());
}
