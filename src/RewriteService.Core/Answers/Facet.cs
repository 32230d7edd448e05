using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Answers;

/// <summary>
/// What each value of an attribute would find under the relaxed filter, in place of the attribute's own condition.
/// </summary>
/// <param name="Counts">Values with the most first, or bins in ascending order. None has a count of 0.</param>
internal sealed record Facet(TableAttribute Attribute, IReadOnlyList<FacetCount> Counts);

/// <summary>Either a value, or a bin with both ends included.</summary>
internal readonly record struct FacetCount(Scalar? Value, Scalar? Min, Scalar? Max, int Count);
