using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Answers;

/// <summary>
/// The filter of one term: exactly one of <see cref="Values"/>, a range, a circle, <see cref="Exclude"/> and
/// <see cref="IsAny"/>.
/// </summary>
public sealed class RelaxedTerm
{
    /// <summary>Sorting, spelling and writing one value costs about so many units of work.</summary>
    private const int WorkPerValue = 4;

    private readonly Selection _selection;

    /// <param name="delta">
    /// The radius of the term's ball; null takes the distance of the farthest value admitted.
    /// </param>
    internal RelaxedTerm(Term term, Selection selection, double? delta, WorkMeter meter)
    {
        Term = term;
        _selection = selection;
        IsRelaxed = term.IsRelaxedBy(selection);
        IsAny = selection.IsAny && !term.Binding.IsExclusion;
        meter.Spend(term.Measure.WidensAsRange ? 1 : (long)WorkPerValue * selection.Size);
        Form = IsAny ? WireForm.Any : Attribute.Kind.Describe(term.Binding, selection, IsRelaxed);
        Delta = delta ?? Rounding.Tidy(Form.Farthest);
    }

    public Term Term { get; }

    public TableAttribute Attribute => Term.Attribute;

    /// <summary>Whether the filter admits more than was requested.</summary>
    public bool IsRelaxed { get; }

    public double Delta { get; }

    /// <summary>No filter, so items that lack the attribute match too.</summary>
    public bool IsAny { get; }

    /// <summary>
    /// Never empty: the requested values, even those that the catalog lacks, then the others nearest first. Text comes
    /// in every spelling that the catalog has.
    /// </summary>
    public IReadOnlyList<Scalar>? Values => Term.Binding.IsExclusion ? null : Form.Values;

    /// <summary>An item matches unless it has one of these; so does one that lacks the attribute.</summary>
    public IReadOnlyList<Scalar>? Exclude => Term.Binding.IsExclusion ? Form.Values : null;

    public double? Min => Form.Min;

    public double? Max => Form.Max;

    /// <summary><see cref="Values"/> or <see cref="Exclude"/>, with one name for each value.</summary>
    public IReadOnlyList<Scalar> Labels => Form.Labels;

    internal WireForm Form { get; }

    /// <summary><see cref="Min"/> and <see cref="Max"/> as a caller is shown them: a date's are in ISO 8601.</summary>
    internal Scalar? WireMin => Form.WireMin;

    internal Scalar? WireMax => Form.WireMax;

    /// <summary>For a date, the Unix milliseconds that its range, values or exclusion stand for.</summary>
    internal IReadOnlyList<Interval>? Spans => Form.Spans;

    internal Circle? Circle => Form.Circle;

    /// <summary>Whether items that lack the attribute match besides.</summary>
    internal bool OrMissing => _selection.AdmitsMissing;

    /// <summary>Whether an item with these values passes the filter. The catalog need not have them.</summary>
    internal bool Admits(IReadOnlyList<Scalar> held) => IsAny || Term.Admits(held) || (IsRelaxed && held.Any(IsAdded));

    private bool IsAdded(Scalar held) => Attribute.Kind.IsAdmitted(Term.Binding, _selection, Form, held);
}
