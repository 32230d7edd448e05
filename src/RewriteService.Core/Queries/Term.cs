using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>
/// One plain condition of a query, bound to its attribute. An attribute can have several, which must all hold.
/// </summary>
public sealed class Term
{
    private readonly bool _isExclusion;

    internal Term(Binding binding, double share)
    {
        Binding = binding;
        Share = share;
        Measure = binding.Measure;
        IsLocked = binding.IsLocked;
        _isExclusion = binding.IsExclusion;
    }

    public TableAttribute Attribute => Binding.Attribute;

    /// <summary>The condition as understood: in the request's own form, with aliases and units resolved.</summary>
    public Condition Requested => Binding.Understood;

    /// <summary>
    /// The values that it names or excludes, including any that the catalog lacks. None for a numeric range.
    /// </summary>
    public IReadOnlyList<Scalar> Values => Binding.Values;

    public Measure Measure { get; }

    public double Weight => Binding.Weight;

    public bool IsLocked { get; }

    /// <summary>
    /// What its distance is multiplied by in an item's: its share of the unlocked weight, or 0 if locked.
    /// </summary>
    public double Share { get; }

    internal Binding Binding { get; }

    /// <summary>What the unrelaxed term admits.</summary>
    internal Selection Exact => _isExclusion ? Measure.Exact.Inverted() : Measure.Exact;

    /// <summary>Whether an item that lacks the attribute meets the request, though it is no exclusion.</summary>
    internal bool OrMissing => Exact.AdmitsMissing;

    /// <summary>The most that the term may ever admit.</summary>
    internal Selection Widest => IsLocked ? Exact : Measure.Ball(Measure.MaxDistance);

    internal bool IsRelaxedBy(Selection selection) => !selection.IsSameAs(Exact);

    /// <summary>Whether an item with these values meets the request. The catalog need not have them.</summary>
    internal bool Admits(IReadOnlyList<Scalar> held) =>
        held.Any(IsNamed) != _isExclusion || (OrMissing && held.Count == 0);

    /// <summary>How far such an item is on this attribute: as far as its nearest value, and at 1 with none.</summary>
    internal double DistanceOf(IReadOnlyList<Scalar> held) =>
        Admits(held) ? 0
        : _isExclusion ? 1
        : held.Select(Measure.DistanceOfOther).DefaultIfEmpty(1).Min();

    private bool IsNamed(Scalar held) => Attribute.Kind.IsNamed(Binding, held);
}
