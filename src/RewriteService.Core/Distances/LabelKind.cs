using System.Text;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Names, such as brands, sizes and yes or no. Their distances are a table, and they widen one by one.
/// </summary>
internal class LabelKind : ScalarValueKind
{
    public static LabelKind Instance { get; } = new();

    public override bool IsNamed(Binding binding, Scalar held)
    {
        var domain = binding.Attribute.Values;
        List<int> codes = [];
        domain.FindAll(held, codes);
        var label = domain.Canonical(held.ToString());
        return codes.Count > 0
            ? codes.Exists(binding.Measure.Exact.Lists)
            : binding.Values.Any(value => Names.Same(value.ToString(), label) || AreSameTruth(value));

        bool AreSameTruth(Scalar value) =>
            domain.StandsForTruth(value) && Scalar.TruthOf(label) is { } truth
                && Scalar.TruthOf(value.ToString()) == truth;
    }

    public override bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion)
    {
        var labels = form.Labels;
        var isTruth = attribute.Values.IsBoolean;
        if (isTruth && labels.Count == 1 && Scalar.TruthOf(labels[0].ToString()) is { } truth)
        {
            line.Append(truth == isExclusion ? "not " : "").Append(Phrases.NameOf(attribute));
            return true;
        }

        // A bare "yes" says nothing without the attribute's name.
        if (isTruth || labels[0].Kind == ScalarKind.Boolean)
        {
            line.Append(Phrases.NameOf(attribute)).Append(' ');
        }

        Phrases.AppendList(
            line, attribute, labels, labels.Count, isExclusion,
            static (line, _, label) => line.Append(label.ToString()));
        return labels.Count == 1 && (isTruth || isExclusion);
    }

    protected override Scalar Read(in Asking asking, Scalar value)
    {
        var domain = asking.Attribute.Values;
        if (value.Kind == ScalarKind.Boolean && domain.StandsForTruth(value))
        {
            return value;
        }

        var code = domain.Find(value);
        return code >= 0 ? domain[code] : domain.Canonical(value.ToString());
    }

    protected override Binding BindValues(in Asking asking, Scalar[] values) =>
        new(asking.Attribute, asking.Condition, values, Listed(asking, values));

    /// <summary>A stretch of the attribute's declared order.</summary>
    protected override Binding? BindRange(in Asking asking)
    {
        var (attribute, condition, faults, _, _) = asking;
        var order = attribute.Definition.Order;
        if (order.Count == 0)
        {
            var expected = $"values, as '{attribute.Name}' is categorical and has no order";
            faults.Expected(asking.Field, expected, "a range", FaultCodes.InvalidCondition);
            return null;
        }

        var first = condition.Min is { } min ? Rank(asking, min) : 0;
        var last = condition.Max is { } max ? Rank(asking, max) : order.Count - 1;
        if (first < 0 || last < 0)
        {
            return null;
        }

        if (first > last)
        {
            asking.RefuseAsReversed();
            return null;
        }

        var values = new Scalar[last - first + 1];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Read(asking, order[first + i]);
        }

        var understood = condition with
        {
            Min = condition.Min is null ? null : (Scalar?)values[0],
            Max = condition.Max is null ? null : (Scalar?)values[^1],
        };
        return BindValues(asking with { Condition = understood }, values);
    }

    protected override void AddSpellings(
        TableAttribute attribute, Scalar value, ReadOnlySpan<int> codes, List<Scalar> spelled)
    {
        if (codes.IsEmpty)
        {
            spelled.Add(AsHeld(attribute, value.ToString()));
        }

        foreach (var code in codes)
        {
            if (attribute.Definition.FieldType == FieldType.Boolean)
            {
                spelled.Add(AsHeld(attribute, attribute.Values[code]));
                continue;
            }

            foreach (var spelling in attribute.Values.Spellings(code))
            {
                spelled.Add(spelling);
            }
        }
    }

    private static int Rank(in Asking asking, Scalar value)
    {
        var domain = asking.Attribute.Values;
        var order = asking.Attribute.Definition.Order;
        var wanted = domain.Canonical(value.ToString());
        for (var rank = 0; rank < order.Count; rank++)
        {
            if (Names.Comparer.Equals(domain.Canonical(order[rank]), wanted))
            {
                return rank;
            }
        }

        asking.Faults.Unknown(FaultCodes.InvalidValue, asking.Field, "bound", wanted, order);
        return -1;
    }
}
