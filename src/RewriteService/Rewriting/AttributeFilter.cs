using System.ComponentModel;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;

namespace RewriteService.Rewriting;

[Description("The filter on one attribute: exactly one of values, min and/or max, near, exclude, and any.")]
internal readonly struct AttributeFilter
{
    /// <summary>Exactly one of these two.</summary>
    private readonly RelaxedTerm? _term;
    private readonly IdExclusion? _ids;

    private AttributeFilter(RelaxedTerm term) => _term = term;

    private AttributeFilter(IdExclusion ids) => _ids = ids;

    [Description("The attribute, or the id column for ids that are excluded.")]
    public string Name => _term?.Attribute.Name ?? _ids!.Column;

    [Description("The condition as understood, in the request's own form.")]
    public Condition Requested => _term?.Term.Requested ?? _ids!.Requested;

    [Description("Whether the filter admits more than was requested.")]
    public bool Relaxed => _term?.IsRelaxed ?? false;

    [Description("How far the filter reaches, from 0 to 1.")]
    public double Delta => _term?.Delta ?? 0;

    [Description("Any of these, nearest first, in every spelling that the catalog has.")]
    public Scalar[]? Values => _term?.Values is { } values ? values as Scalar[] ?? [.. values] : null;

    [Description("Inclusive: a number, or for a date ISO 8601. A date alone is the whole day.")]
    public Scalar? Min => _term?.WireMin;

    public Scalar? Max => _term?.WireMax;

    public Point? Near => Point.CentreOf(_term?.Circle);

    [Description("With near: the radius over the ground, inclusive.")]
    public double? WithinKm => _term?.Circle?.Km;

    public IReadOnlyList<Scalar>? Exclude =>
        _term is null ? [.. _ids!.Ids.Select(id => new Scalar(id))] : _term.Exclude;

    [Description("No filter, so items that lack the attribute match too.")]
    public bool? Any => _term is { IsAny: true } ? true : null;

    [Description("Items that lack the attribute match too.")]
    public bool? OrMissing => _term is { OrMissing: true } ? true : null;

    public static AttributeFilter[] AllOf(Answer answer)
    {
        var filters = new AttributeFilter[answer.Terms.Count];
        for (var i = 0; i < filters.Length; i++)
        {
            filters[i] = new AttributeFilter(answer.Terms[i]);
        }

        return answer.Query.ExcludedIds is { } ids ? [.. filters, new AttributeFilter(ids)] : filters;
    }
}
