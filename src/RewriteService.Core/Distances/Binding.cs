using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// A plain condition on an attribute, on its way to being bound, and where to report what is wrong with it.
/// </summary>
/// <param name="Path">What to call the condition in a fault, if not by its place in the query.</param>
internal readonly record struct Asking(
    TableAttribute Attribute, Condition Condition, Faults Faults, WorkMeter Meter, string? Path = null)
{
    public string Field => Path ?? "query." + Attribute.Name;

    public Leeway Leeway => new(Condition.MaxDistance ?? 1, Condition.OrMissing && Condition.Exclude is null);

    public void RefuseAsReversed() => Faults.Expected(
        Field, "min to be at most max", $"min {Condition.Min} and max {Condition.Max}", FaultCodes.InvalidCondition);
}

/// <summary>What a condition allows besides the values that it names.</summary>
/// <param name="OrMissing">Whether an item that lacks the attribute meets it.</param>
internal readonly record struct Leeway(double MaxDistance, bool OrMissing);

/// <summary>A condition in its attribute's own terms, with the measure of how far each value is from it.</summary>
/// <param name="Understood">The condition in the request's form, with aliases and units resolved.</param>
/// <param name="Values">The values that it names or excludes, including any that the catalog lacks.</param>
/// <param name="Span">The stretch of numbers that it asks for, if it asks for one.</param>
internal sealed record Binding(
    TableAttribute Attribute,
    Condition Understood,
    IReadOnlyList<Scalar> Values,
    Measure Measure,
    Interval? Span = null)
{
    public bool IsExclusion => Understood.Exclude is not null;

    public bool IsLocked => IsExclusion || (Understood.Locked ?? Attribute.Definition.Locked);

    /// <summary>The stretches of time that it asks for or excludes, in ascending order, if it is on a date.</summary>
    public IReadOnlyList<Interval>? Spans { get; init; }

    public Circle? Circle => Measure.AskedCircle;

    /// <summary>How much it counts among the words of the text that it was read from.</summary>
    public double Emphasis { get; init; } = 1;

    public double Weight => (Understood.Weight ?? Attribute.Definition.Weight) * Understood.PartOfWeight;
}
