using System.ComponentModel;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Rewriting;

[Description("The filter on one attribute: exactly one of values, min and/or max, near, exclude, and any.")]
internal sealed class AttributeFilter
{
    private AttributeFilter(RelaxedTerm term)
    {
        Name = term.Attribute.Name;
        Requested = term.Term.Requested;
        Relaxed = term.IsRelaxed;
        Delta = term.Delta;
        Values = term.Values;
        Min = term.WireMin;
        Max = term.WireMax;
        Near = Point.CentreOf(term.Circle);
        WithinKm = term.Circle?.Km;
        Exclude = term.Exclude;
        Any = term.IsAny ? true : null;
        OrMissing = term.OrMissing ? true : null;
    }

    private AttributeFilter(IdExclusion exclusion)
    {
        Name = exclusion.Column;
        Requested = exclusion.Requested;
        Exclude = [.. exclusion.Ids.Select(id => new Scalar(id))];
    }

    [Description("The attribute, or the id column for ids that are excluded.")]
    public string Name { get; }

    [Description("The condition as understood, in the request's own form.")]
    public Condition Requested { get; }

    [Description("Whether the filter admits more than was requested.")]
    public bool Relaxed { get; }

    [Description("How far the filter reaches, from 0 to 1.")]
    public double Delta { get; }

    [Description("Any of these, nearest first, in every spelling that the catalog has.")]
    public IReadOnlyList<Scalar>? Values { get; }

    [Description("Inclusive: a number, or for a date ISO 8601. A date alone is the whole day.")]
    public Scalar? Min { get; }

    public Scalar? Max { get; }

    public Point? Near { get; }

    [Description("With near: the radius over the ground, inclusive.")]
    public double? WithinKm { get; }

    public IReadOnlyList<Scalar>? Exclude { get; }

    [Description("No filter, so items that lack the attribute match too.")]
    public bool? Any { get; }

    [Description("Items that lack the attribute match too.")]
    public bool? OrMissing { get; }

    public static AttributeFilter[] AllOf(Answer answer)
    {
        var terms = answer.Terms.Select(term => new AttributeFilter(term));
        return answer.Query.ExcludedIds is { } exclusion ? [.. terms, new AttributeFilter(exclusion)] : [.. terms];
    }
}
