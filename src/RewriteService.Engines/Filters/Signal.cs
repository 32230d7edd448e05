using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Filters;

/// <summary>
/// A requested range in the index's unit. A number v is at max(0, (Min - v) / Below, (v - Max) / Above) from it, and an
/// open or preferred side is infinite.
/// </summary>
internal readonly record struct Target(double Min, double Max, double Below, double Above);

/// <summary>An item is at the distance of the nearest step that it matches, and at 1 if it matches none.</summary>
internal sealed record Step(double Distance, Match Match);

/// <summary>
/// What one relaxed attribute adds to an item's distance: <see cref="Share"/> times the least distance of the item's
/// values. An engine gets there by arithmetic on the <see cref="Targets"/>, or by looking values up in the steps.
/// </summary>
internal abstract class Signal(RelaxedTerm term, AttributeField attributeField)
{
    /// <summary>What was asked for, and one band for the rest.</summary>
    public const int FewestSteps = 2;

    /// <summary>A ball of radius 1 is no filter at all, and this one still tells values apart.</summary>
    private const double WidestRadius = 1 - 1e-8;

    public AttributeField Field => attributeField;

    public double Share => Numbers.Tidy(term.Term.Share);

    /// <summary>Whether items that lack the field pass the filter.</summary>
    public bool AdmitsMissing => term.IsAny || MissingIsNearest;

    /// <summary>Whether they are at 0, and not at 1.</summary>
    public bool MissingIsNearest => term.Term.OrMissing;

    /// <summary>Whether an item can pass the filter with none of its values in any step.</summary>
    public bool ReachesOne => term.IsAny || term.Delta >= 1;

    /// <summary>Null where the distance is no formula of what the index holds.</summary>
    public virtual IReadOnlyList<Target>? Targets => null;

    /// <summary>Whether the filter admits numbers so far below, or above, that the cap at 1 ties them.</summary>
    public virtual (bool Below, bool Above) Capped => (false, false);

    /// <summary>True or false if sorting the field up or down puts the nearest first; null if neither does.</summary>
    public virtual bool? IsAscending => null;

    protected RelaxedTerm Term => term;

    protected Measure Measure => term.Term.Measure;

    protected ValueDomain Domain => term.Attribute.Values;

    /// <summary>An attribute that was not relaxed is at 0 for every item that passes, and gives no signal.</summary>
    public static Signal[] Of(Answer answer, bool hasDates = true) =>
    [
        .. from term in answer.Terms
           where term.IsRelaxed && term.Term.Share > 0
           select AttributeField.Of(answer.Query.Table, term.Attribute, hasDates).SignalOf(term),
    ];

    /// <summary>The steps below distance 1 that can decide an item's place, nearest first.</summary>
    /// <param name="limit">With more distances than this, neighbouring ones are merged into bands.</param>
    public List<Step> Steps(int limit)
    {
        var steps = StepsOfValues(limit);
        if (!MissingIsNearest)
        {
            return steps;
        }

        var atZero = steps is [{ Distance: 0 } first, ..] ? first.Match : new Match(Field, [], []);
        return [new Step(0, atZero with { OrMissing = true }), .. steps.Where(step => step.Distance > 0)];
    }

    /// <summary>The finest steps whose costs add up to no more than the allowance; null if none do.</summary>
    public List<Step>? StepsWithin(int allowance, Func<Match, int> costOf)
    {
        var limit = Math.Max(FewestSteps, allowance);
        while (true)
        {
            var steps = Steps(limit);
            var cost = steps.Sum(step => costOf(step.Match));
            if (cost <= allowance)
            {
                return steps;
            }

            if (limit == FewestSteps)
            {
                return null;
            }

            limit = Math.Max(FewestSteps, steps.Count * allowance / cost);
        }
    }

    protected abstract List<Step> StepsOfValues(int limit);

    /// <summary>The codes that are within a radius and nearer than 1, in order.</summary>
    protected IEnumerable<CodeRange> Ball(double radius) =>
        Measure.Ball(Math.Min(radius, WidestRadius)).Ranges.Where(codes => !codes.IsEmpty);
}
