using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>One condition of a query, bound to its attribute.</summary>
public sealed class Term
{
    internal Term(TableAttribute attribute, Condition requested, IReadOnlyList<Scalar> values, Measure measure)
    {
        Attribute = attribute;
        Requested = requested;
        Values = values;
        Measure = measure;
        Weight = requested.Weight ?? attribute.Definition.Weight;
        IsLocked = requested.Exclude is not null || (requested.Locked ?? attribute.Definition.Locked);
        Exact = requested.Exclude is null ? measure.Requested : measure.Requested.Inverted();
        IsRange = requested.Exclude is null && measure is RelativeMeasure { Targets.Count: 1 };
    }

    public TableAttribute Attribute { get; }

    /// <summary>The condition as understood: in the request's own form, with aliases and units resolved.</summary>
    public Condition Requested { get; }

    /// <summary>The values that the condition names or excludes, including any that the catalog lacks. None for a numeric range.</summary>
    public IReadOnlyList<Scalar> Values { get; }

    public Measure Measure { get; }

    public double Weight { get; }

    public bool IsLocked { get; }

    /// <summary>What the attribute's distance is multiplied by in an item's: its share of the unlocked weight, or 0 if locked.</summary>
    public double Share { get; internal set; }

    /// <summary>Whether the term relaxes as a range of numbers, and not as a set of values.</summary>
    internal bool IsRange { get; }

    /// <summary>What the unrelaxed term admits.</summary>
    internal Selection Exact { get; }

    /// <summary>The most that the term may ever admit.</summary>
    internal Selection Widest => IsLocked ? Exact : Measure.Ball(Measure.MaxDistance);

    /// <param name="selection">Holds at least what <see cref="Exact"/> does, as every relaxation must.</param>
    internal bool IsRelaxedBy(Selection selection) =>
        selection.Ranges != Exact.Ranges && (selection.IsInverted != Exact.IsInverted || selection.Size != Exact.Size);
}
