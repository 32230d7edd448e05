using System.Runtime.InteropServices;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>A kind whose conditions are values, or a range between two.</summary>
internal abstract class ScalarValueKind : ValueKind
{
    public override Binding? Bind(in Asking asking)
    {
        var condition = asking.Condition;
        if (condition.Near is not null)
        {
            var expected = $"values or a range, as '{asking.Attribute.Name}' is not a place";
            asking.Faults.Expected(asking.Field, expected, "near", FaultCodes.InvalidCondition);
            return null;
        }

        if (condition.IsRange)
        {
            return BindRange(asking);
        }

        var written = condition.Values ?? condition.Exclude!;
        var values = new Scalar[written.Count];
        var faultsBefore = asking.Faults.Count;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Read(asking, written[i]);
        }

        if (asking.Faults.Count > faultsBefore)
        {
            return null;
        }

        if (values.Length > 1)
        {
            asking.Meter.Spend(values.Length);
            values = [.. values.DistinctBy(value => Names.Fold(value.ToString()))];
        }

        var understood = condition.Values is null ? condition with { Exclude = values } : condition with { Values = values };
        return BindValues(asking with { Condition = understood }, values);
    }

    public override bool IsAdmitted(Binding binding, Selection selection, in WireForm form, Scalar held) => form.Values is null
        ? !(held.Number < form.Min) && !(held.Number > form.Max)
        : selection.Lists(binding.Attribute.Values.FindHeld(held));

    public override Scalar Show(TableAttribute attribute, Scalar held) => AsHeld(attribute, held);

    /// <summary>The requested values first, even those that the catalog lacks, and then the others, nearest first.</summary>
    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed)
    {
        var attribute = binding.Attribute;
        var codes = NearestFirst(binding.Measure, selection);
        List<Scalar> spelled = new(binding.Values.Count + codes.Length), labels = new(spelled.Capacity);
        List<int> own = [];
        foreach (var value in binding.Values)
        {
            var before = own.Count;
            attribute.Values.FindAll(value, own);

            // True and "yes" name the same codes, and no other two values do.
            var isRepeat = own.Count > before && attribute.Values.HasTruths && own.IndexOf(own[before]) < before;
            if (!isRepeat)
            {
                labels.Add(value);
                AddSpellings(attribute, value, CollectionsMarshal.AsSpan(own)[before..], spelled);
            }
        }

        foreach (var code in codes)
        {
            if (binding.Values.Count == 0 || !binding.Measure.Exact.Lists(code))
            {
                labels.Add(attribute.Values[code]);
                AddSpellings(attribute, labels[^1], [code], spelled);
            }
        }

        return new WireForm(spelled, labels, null, null, isRelaxed ? binding.Measure.Distance(codes[^1]) : 0);
    }

    /// <summary>A value of a request as the attribute has it. A fault is reported if it cannot be one.</summary>
    protected abstract Scalar Read(in Asking asking, Scalar value);

    protected abstract Binding BindValues(in Asking asking, Scalar[] values);

    protected abstract Binding? BindRange(in Asking asking);

    /// <param name="codes">Those that the value stands for; none if the catalog lacks it.</param>
    protected virtual void AddSpellings(TableAttribute attribute, Scalar value, ReadOnlySpan<int> codes, List<Scalar> spelled) =>
        spelled.Add(AsHeld(attribute, value));

    /// <summary>Where a side is preferred, a bare value is a bound: a price of 500 means "up to 500". An array is not.</summary>
    protected static Interval Preferred(in Asking asking, Interval value) =>
        (asking.Condition.IsList ? null : asking.Attribute.Definition.Prefer) switch
        {
            Preference.Lower => value with { Min = double.NegativeInfinity },
            Preference.Higher => value with { Max = double.PositiveInfinity },
            _ => value,
        };

    /// <summary>The measure for values whose distances are a table.</summary>
    protected static ListedMeasure Listed(in Asking asking, Scalar[] values)
    {
        List<int> codes = new(values.Length);
        List<string>? absent = null;
        foreach (var value in values)
        {
            var before = codes.Count;
            asking.Attribute.Values.FindAll(value, codes);
            if (codes.Count == before)
            {
                (absent ??= []).Add(value.ToString());
            }
        }

        var exact = Selection.Of(CollectionsMarshal.AsSpan(codes));
        return new ListedMeasure(asking.Attribute, exact, absent ?? (IReadOnlyList<string>)[], asking.Leeway, asking.Meter);
    }

    /// <summary>A value as an index with a boolean field holds it.</summary>
    protected static Scalar AsHeld(TableAttribute attribute, Scalar value) =>
        attribute.Definition.FieldType == FieldType.Boolean && Scalar.TruthOf(value.ToString()) is { } truth ? truth : value;

    protected static int[] NearestFirst(Measure measure, Selection selection)
    {
        var codes = new int[selection.Size];
        selection.CopyTo(codes);
        if (codes.Length > 1)
        {
            var keys = codes.Length <= 128 ? stackalloc (double, int)[codes.Length] : new (double, int)[codes.Length];
            for (var i = 0; i < codes.Length; i++)
            {
                keys[i] = (measure.Key(codes[i]), codes[i]);
            }

            keys.Sort(codes.AsSpan());
        }

        return codes;
    }
}
