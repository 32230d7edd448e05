using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>A kind whose conditions are values, or a range between two.</summary>
internal abstract class ScalarValueKind : ValueKind
{
    private const int MostOnStack = 128;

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
        var faultsBefore = asking.Faults.Count;
        var values = ReadAll(asking, written);
        if (asking.Faults.Count > faultsBefore)
        {
            return null;
        }

        var understood = ReferenceEquals(values, written) ? condition
            : condition.Values is null ? condition with { Exclude = values }
            : condition with { Values = values };
        return BindValues(asking with { Condition = understood }, values);
    }

    public override bool IsAdmitted(Binding binding, Selection selection, WireForm form, Scalar held) =>
        form.Values is null
            ? !(held.Number < form.Min) && !(held.Number > form.Max)
            : selection.Lists(binding.Attribute.Values.FindHeld(held));

    public override Scalar Show(TableAttribute attribute, Scalar held) => AsHeld(attribute, held);

    /// <summary>
    /// The requested values first, even those that the catalog lacks, and then the others, nearest first.
    /// </summary>
    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed)
    {
        var attribute = binding.Attribute;
        using var labels = SpareList<Scalar>.Borrow();
        using var spelled = SpareList<Scalar>.Borrow();
        AddRequested(binding, labels.Items, spelled.Items);

        var size = selection.Size;
        var codes = size <= MostOnStack ? stackalloc int[size] : new int[size];
        SortNearestFirst(binding.Measure, selection, codes);
        foreach (var code in codes)
        {
            if (binding.Values.Count == 0 || !binding.Measure.Exact.Lists(code))
            {
                labels.Items.Add(attribute.Values[code]);
                AddSpellings(attribute, labels.Items[^1], [code], spelled.Items);
            }
        }

        var named = labels.Keep(binding.Values);
        return new ListForm(spelled.Keep(named), named, isRelaxed ? binding.Measure.Distance(codes[^1]) : 0);
    }

    /// <summary>A value of a request as the attribute has it. A fault is reported if it cannot be one.</summary>
    protected abstract Scalar Read(in Asking asking, Scalar value);

    protected abstract Binding BindValues(in Asking asking, Scalar[] values);

    protected abstract Binding? BindRange(in Asking asking);

    /// <param name="codes">Those that the value stands for; none if the catalog lacks it.</param>
    protected virtual void AddSpellings(
        TableAttribute attribute, Scalar value, ReadOnlySpan<int> codes, List<Scalar> spelled) =>
        spelled.Add(AsHeld(attribute, value));

    /// <summary>
    /// Where a side is preferred, a bare value is a bound: a price of 500 means "up to 500". An array is not.
    /// </summary>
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
        using var spare = SpareList<int>.Borrow();
        var codes = spare.Items;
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
        return new ListedMeasure(
            asking.Attribute, exact, absent ?? (IReadOnlyList<string>)[], asking.Leeway, asking.Meter);
    }

    /// <summary>A value as an index with a boolean field holds it.</summary>
    protected static Scalar AsHeld(TableAttribute attribute, Scalar value) =>
        attribute.Definition.FieldType == FieldType.Boolean && Scalar.TruthOf(value.ToString()) is { } truth
            ? truth
            : value;

    protected static int[] NearestFirst(Measure measure, Selection selection)
    {
        var codes = new int[selection.Size];
        SortNearestFirst(measure, selection, codes);
        return codes;
    }

    private static void SortNearestFirst(Measure measure, Selection selection, Span<int> codes)
    {
        selection.CopyTo(codes);
        var size = codes.Length;
        if (size > 1)
        {
            var keys = size <= MostOnStack ? stackalloc (double, int)[size] : new (double, int)[size];
            for (var i = 0; i < size; i++)
            {
                keys[i] = (measure.Key(codes[i]), codes[i]);
            }

            keys.Sort(codes);
        }
    }

    /// <summary>The distinct values as the attribute has them. As a rule that is how they were written.</summary>
    private Scalar[] ReadAll(in Asking asking, IReadOnlyList<Scalar> written)
    {
        using var values = SpareList<Scalar>.Borrow();
        var seen = written.Count > 1 ? new HashSet<string>() : null;
        asking.Meter.Spend(written.Count - 1);
        for (var i = 0; i < written.Count; i++)
        {
            var value = Read(asking, written[i]);
            if (seen?.Add(Names.Fold(value.ToString())) != false)
            {
                values.Items.Add(value);
            }
        }

        return values.Keep(written);
    }

    private void AddRequested(Binding binding, List<Scalar> labels, List<Scalar> spelled)
    {
        var domain = binding.Attribute.Values;
        using var spare = SpareList<int>.Borrow();
        var codes = spare.Items;
        for (var i = 0; i < binding.Values.Count; i++)
        {
            var value = binding.Values[i];
            var before = codes.Count;
            domain.FindAll(value, codes);

            // True and "yes" name the same codes, and no other two values do.
            var isRepeat = codes.Count > before && domain.HasTruths && codes.IndexOf(codes[before]) < before;
            if (!isRepeat)
            {
                labels.Add(value);
                AddSpellings(binding.Attribute, value, CollectionsMarshal.AsSpan(codes)[before..], spelled);
            }
        }
    }
}
