using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Filters;

/// <summary>
/// Values that the index holds in their order, perhaps on another scale, so that it can test a range.
/// </summary>
internal abstract class RangeField : AttributeField
{
    private readonly Lazy<double[]> _heldNumbers;

    protected RangeField(TableDefinition table, TableAttribute attribute, FieldType type)
        : base(table, attribute, type) => _heldNumbers = new(() => Array.ConvertAll(Domain.Numbers.ToArray(), ToIndex));

    /// <summary>A number of the attribute on the scale of the index.</summary>
    public abstract double ToIndex(double number);

    /// <summary>A range of the attribute's numbers on the scale of the index.</summary>
    public abstract Interval ToIndex(Interval range);

    /// <summary>Null if gaps in the index are not in proportion to the attribute's.</summary>
    public abstract Target? ToIndex(Target target);

    public override Match Within(IEnumerable<Interval> ranges) =>
        new(this, [], [.. ranges.Select(ToIndex).Where(range => range.Min <= range.Max)]);

    /// <summary>An engine can work out only a distance that is a formula, and one of few targets.</summary>
    public override Signal SignalOf(RelaxedTerm term) =>
        term.Term.Measure is RelativeMeasure { Targets.Count: <= NumberSignal.MaxTargets } formula
            ? new NumberSignal(term, this, formula)
            : base.SignalOf(term);

    protected override bool AreNeighbours(double lower, double higher)
    {
        var numbers = _heldNumbers.Value;
        var found = Array.BinarySearch(numbers, lower);
        var next = found >= 0 ? found + 1 : ~found;
        return next == numbers.Length || numbers[next] >= higher;
    }
}
