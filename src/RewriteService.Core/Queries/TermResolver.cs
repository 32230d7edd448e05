using System.Runtime.InteropServices;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Queries;

/// <summary>Binds a condition to an attribute: reads its units and aliases, and chooses how to measure from it.</summary>
internal readonly struct TermResolver(TableAttribute attribute, Faults faults, string? path)
{
    private string Field => path ?? "query." + attribute.Name;

    private ValueDomain Domain => attribute.Values;

    private bool IsRelative => attribute.Definition.EffectiveDistance == DistanceKind.Relative;

    /// <summary>Null if the condition does not fit the attribute.</summary>
    /// <param name="field">What to call the condition in a fault, if not by its place in the query.</param>
    public static Term? Resolve(TableAttribute attribute, Condition condition, Faults faults, string? field = null)
    {
        var resolver = new TermResolver(attribute, faults, field);
        return !condition.IsRange ? resolver.OfValues(condition)
            : attribute.IsNumeric ? resolver.OfNumericRange(condition)
            : resolver.OfOrderedRange(condition);
    }

    private Term? OfValues(Condition condition)
    {
        var faultsBefore = faults.Count;
        var written = condition.Values ?? condition.Exclude!;
        var values = new Scalar[written.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = attribute.IsNumeric ? Number(written[i]) : Category(written[i]);
        }

        if (faults.Count > faultsBefore)
        {
            return null;
        }

        values = values.Length > 1 ? [.. values.DistinctBy(value => Names.Fold(value.ToString()))] : values;
        var understood = condition.Values is null ? condition with { Exclude = values } : condition with { Values = values };
        var maxDistance = condition.MaxDistance ?? 1;
        Measure measure = IsRelative
            ? new RelativeMeasure(attribute, Targets(values, condition), maxDistance)
            : Listed(values, maxDistance);
        return new Term(attribute, understood, values, measure);
    }

    private Interval[] Targets(Scalar[] values, Condition condition)
    {
        if (values.Length > 1)
        {
            return [.. values.Select(value => value.Number).Order().Select(number => new Interval(number, number))];
        }

        // Where a side is preferred, one number is a bound: a price of 500 means "up to 500".
        var (number, prefer) = (values[0].Number, condition.Exclude is null ? attribute.Definition.Prefer : null);
        var min = prefer == Preference.Lower ? double.NegativeInfinity : number;
        return [new Interval(min, prefer == Preference.Higher ? double.PositiveInfinity : number)];
    }

    private Term? OfNumericRange(Condition condition)
    {
        var faultsBefore = faults.Count;
        var min = condition.Min is { } low ? Number(low) : (Scalar?)null;
        var max = condition.Max is { } high ? Number(high) : (Scalar?)null;
        var target = new Interval(min?.Number ?? double.NegativeInfinity, max?.Number ?? double.PositiveInfinity);
        if (faults.Count > faultsBefore || !IsInOrder(target.Min <= target.Max, condition))
        {
            return null;
        }

        var maxDistance = condition.MaxDistance ?? 1;
        var codes = Domain.Between(target.Min, target.Max);
        Measure measure = IsRelative
            ? new RelativeMeasure(attribute, [target], maxDistance)
            : new ListedMeasure(attribute, Selection.Union([codes]), AbsentBetween(target), maxDistance);
        return new Term(attribute, condition with { Min = min, Max = max }, [], measure);
    }

    private string[] AbsentBetween(Interval target) =>
    [
        .. attribute.Distances.AbsentValues.Where(absent =>
            Quantity.TryParse(absent, null, out var number) && number.Amount >= target.Min && number.Amount <= target.Max),
    ];

    private Term? OfOrderedRange(Condition condition)
    {
        var order = attribute.Definition.Order;
        if (order.Count == 0)
        {
            faults.Expected(
                Field, $"values, as '{attribute.Name}' is categorical and has no order", "a range", FaultCodes.InvalidCondition);
            return null;
        }

        var first = condition.Min is { } min ? Rank(min) : 0;
        var last = condition.Max is { } max ? Rank(max) : order.Count - 1;
        if (first < 0 || last < 0 || !IsInOrder(first <= last, condition))
        {
            return null;
        }

        var values = new Scalar[last - first + 1];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Category(order[first + i]);
        }

        var understood = condition with
        {
            Min = condition.Min is null ? null : (Scalar?)values[0],
            Max = condition.Max is null ? null : (Scalar?)values[^1],
        };
        return new Term(attribute, understood, values, Listed(values, condition.MaxDistance ?? 1));
    }

    private int Rank(Scalar value)
    {
        var (order, wanted) = (attribute.Definition.Order, Domain.Canonical(value.ToString()));
        for (var rank = 0; rank < order.Count; rank++)
        {
            if (Names.Comparer.Equals(Domain.Canonical(order[rank]), wanted))
            {
                return rank;
            }
        }

        faults.Unknown(FaultCodes.InvalidValue, Field, "bound", wanted, order);
        return -1;
    }

    private bool IsInOrder(bool inOrder, Condition condition)
    {
        if (!inOrder)
        {
            faults.Expected(Field, "min to be at most max", $"min {condition.Min} and max {condition.Max}", FaultCodes.InvalidCondition);
        }

        return inOrder;
    }

    private ListedMeasure Listed(Scalar[] values, double maxDistance)
    {
        List<int> codes = new(values.Length);
        List<string>? absent = null;
        foreach (var value in values)
        {
            var before = codes.Count;
            Domain.FindAll(value, codes);
            if (codes.Count == before)
            {
                (absent ??= []).Add(value.ToString());
            }
        }

        var requested = Selection.Of(CollectionsMarshal.AsSpan(codes));
        return new ListedMeasure(attribute, requested, absent ?? (IReadOnlyList<string>)[], maxDistance);
    }

    private Scalar Category(Scalar value)
    {
        if (value.Kind == ScalarKind.Boolean && Domain.IsBoolean)
        {
            return value;
        }

        var code = Domain.Find(value);
        return code >= 0 ? Domain[code] : Domain.Canonical(value.ToString());
    }

    private Scalar Number(Scalar value)
    {
        // A column of zeros and ones is numeric to a reader of files, and a flag to everyone else.
        if (value.Kind == ScalarKind.Number || (value.Kind == ScalarKind.Boolean && Domain.Numbers is [] or [0] or [1] or [0, 1]))
        {
            return value.Number;
        }

        var unit = attribute.Unit;
        if (value.Kind == ScalarKind.Text && Quantity.TryParse(value.ToString(), unit, out var quantity)
            && attribute.Read(quantity) is { } number)
        {
            return number;
        }

        var expected = unit is null ? "a number with no unit"
            : unit.IsCurrency ? $"an amount in {unit.Symbol}"
            : $"a number in {unit.Symbol} or a like unit";
        faults.Expected(Field, expected, value.Kind == ScalarKind.Text ? $"\"{value}\"" : value.ToString());
        return 0.0;
    }
}
