using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Answers;

/// <summary>
/// The filter on one attribute: exactly one of <see cref="Values"/>, a range, <see cref="Exclude"/> and <see cref="IsAny"/>.
/// </summary>
public sealed class RelaxedTerm
{
    /// <param name="delta">The radius of the term's ball; null takes the distance of the farthest value admitted.</param>
    internal RelaxedTerm(Term term, Selection selection, double? delta)
    {
        Term = term;
        IsRelaxed = term.IsRelaxedBy(selection);
        IsAny = selection.IsAny && term.Requested.Exclude is null;
        var farthest = 1.0;
        if (!IsAny && term.IsRange)
        {
            (Min, Max, farthest) = Range((RelativeMeasure)term.Measure, selection.Ranges[0]);
        }
        else if (!IsAny && !IsRelaxed && term.Values.Count == 0)
        {
            // A range of numbers whose distances are a table stays a range until it is relaxed: as a list it could be empty.
            (Min, Max, farthest) = (term.Requested.Min?.Number, term.Requested.Max?.Number, 0);
        }
        else if (!IsAny)
        {
            var codes = NearestFirst(selection);
            (var spelled, Labels) = Spell(codes);
            (Values, Exclude) = selection.IsInverted ? (null, spelled) : (spelled, (List<Scalar>?)null);
            farthest = IsRelaxed ? term.Measure.Distance(codes[^1]) : 0;
        }

        Delta = delta ?? Rounding.Tidy(farthest);
    }

    public Term Term { get; }

    public TableAttribute Attribute => Term.Attribute;

    /// <summary>Whether the filter admits more than was requested.</summary>
    public bool IsRelaxed { get; }

    public double Delta { get; }

    /// <summary>No filter, so items that lack the attribute match too.</summary>
    public bool IsAny { get; }

    /// <summary>
    /// Never empty: the requested values, even those that the catalog lacks, then the others nearest first. Text comes in
    /// every spelling that the catalog has.
    /// </summary>
    public IReadOnlyList<Scalar>? Values { get; }

    /// <summary>An item matches unless it has one of these; so does one that lacks the attribute.</summary>
    public IReadOnlyList<Scalar>? Exclude { get; }

    public double? Min { get; }

    public double? Max { get; }

    /// <summary><see cref="Values"/> or <see cref="Exclude"/>, with one name for each value.</summary>
    public IReadOnlyList<Scalar> Labels { get; } = [];

    private (double? Min, double? Max, double Farthest) Range(RelativeMeasure measure, CodeRange codes)
    {
        var (min, max) = measure.Targets[0];
        var farthest = 0.0;
        if (!codes.IsEmpty)
        {
            (min, max) = (Math.Min(min, Attribute.Values.Numbers[codes.First]), Math.Max(max, Attribute.Values.Numbers[codes.Last]));
            farthest = Math.Max(measure.Distance(codes.First), measure.Distance(codes.Last));
        }

        return (double.IsFinite(min) ? min : null, double.IsFinite(max) ? max : null, farthest);
    }

    private int[] NearestFirst(Selection selection)
    {
        var codes = new int[selection.Size];
        selection.CopyTo(codes);
        if (codes.Length > 1)
        {
            var keys = codes.Length <= 128 ? stackalloc (double, int)[codes.Length] : new (double, int)[codes.Length];
            for (var i = 0; i < codes.Length; i++)
            {
                keys[i] = (Term.Measure.Key(codes[i]), codes[i]);
            }

            keys.Sort(codes.AsSpan());
        }

        return codes;
    }

    private (List<Scalar> Spelled, List<Scalar> Labels) Spell(int[] codes)
    {
        var domain = Attribute.Values;
        var isTruth = Attribute.Definition.FieldType == FieldType.Boolean;
        List<Scalar> spelled = new(Term.Values.Count + codes.Length), labels = new(spelled.Capacity);
        List<int> own = [];
        foreach (var value in Term.Values)
        {
            own.Clear();
            domain.FindAll(value, own);
            labels.Add(value);
            own.ForEach(AddSpellings);
            if (own.Count == 0)
            {
                spelled.Add(AsHeld(domain.IsNumeric ? value : value.ToString()));
            }
        }

        foreach (var code in codes)
        {
            if (Term.Values.Count == 0 || !Term.Measure.Requested.Lists(code))
            {
                labels.Add(domain[code]);
                AddSpellings(code);
            }
        }

        return (spelled, labels);

        Scalar AsHeld(Scalar value) => isTruth && Scalar.TruthOf(value.ToString()) is { } truth ? truth : value;

        void AddSpellings(int code)
        {
            if (domain.IsNumeric || isTruth)
            {
                spelled.Add(AsHeld(domain[code]));
                return;
            }

            foreach (var spelling in domain.Spellings(code))
            {
                spelled.Add(spelling);
            }
        }
    }
}
