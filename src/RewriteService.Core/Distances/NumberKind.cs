using System.Globalization;
using System.Text;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Amounts, with or without a unit. Their distance is the gap between them unless it is a table, and one number or one
/// range widens at its ends.
/// </summary>
internal sealed class NumberKind : ScalarValueKind
{
    public static NumberKind Instance { get; } = new();

    public override bool IsNamed(Binding binding, Scalar held) => binding.Span is var (min, max)
        ? held.Number >= min && held.Number <= max
        : binding.Values.Any(value => value.Number == held.Number);

    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed)
    {
        // A range whose distances are a table stays a range until it is relaxed: as a list it could be empty.
        var measure = binding.Measure;
        if (binding.Span is not var (min, max) || (isRelaxed && !measure.WidensAsRange))
        {
            return base.Describe(binding, selection, isRelaxed);
        }

        var farthest = 0.0;
        if (measure.WidensAsRange && selection.Ranges[0] is { IsEmpty: false } codes)
        {
            var numbers = binding.Attribute.Values.Numbers;
            min = Math.Min(min, numbers[codes.First]);
            max = Math.Max(max, numbers[codes.Last]);
            farthest = Math.Max(measure.Distance(codes.First), measure.Distance(codes.Last));
        }

        return new RangeForm(new Interval(min, max), farthest);
    }

    public override bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion)
    {
        // A bare number says nothing without the attribute's name.
        if (attribute.Unit is null)
        {
            line.Append(Phrases.NameOf(attribute)).Append(' ');
        }

        var labels = form.Labels;
        if (labels.Count > 0)
        {
            Scalar[] named = [.. labels.Take(Phrases.NamedOf(labels.Count)).OrderBy(value => value.Number)];
            Phrases.AppendList(line, attribute, named, labels.Count, isExclusion, AppendNumber, UnitAfter(attribute));
            return labels.Count == 1;
        }

        line.Append(form switch { { Min: null } => "up to ", { Max: null } => "at least ", _ => "" });
        AppendNumber(line, attribute, form.Min ?? form.Max!.Value);
        if (form.Min < form.Max)
        {
            AppendNumber(line.Append(" to "), attribute, form.Max.Value);
        }

        line.Append(UnitAfter(attribute));
        return true;
    }

    protected override Scalar Read(in Asking asking, Scalar value)
    {
        // A column of zeros and ones is numeric to a reader of files, and a flag to everyone else.
        var attribute = asking.Attribute;
        var isFlag = value.Kind == ScalarKind.Boolean && attribute.Values.Numbers is [] or [0] or [1] or [0, 1];
        if (value.Kind == ScalarKind.Number || isFlag)
        {
            return value.Number;
        }

        var isText = value.Kind == ScalarKind.Text;
        if (isText && Quantity.TryParse(value.ToString(), attribute.Unit, out var quantity)
            && attribute.Read(quantity) is { } number)
        {
            return number;
        }

        var expected = attribute.Unit switch
        {
            null => "a number with no unit",
            { IsCurrency: true } currency => $"an amount in {currency.Symbol}",
            var unit => $"a number in {unit.Symbol} or a like unit",
        };
        asking.Faults.Expected(asking.Field, expected, isText ? $"\"{value}\"" : value.ToString());
        return 0.0;
    }

    protected override Binding BindValues(in Asking asking, Scalar[] values)
    {
        var (attribute, condition, _, _, _) = asking;
        if (!IsRelative(attribute))
        {
            return new Binding(attribute, condition, values, Listed(asking, values));
        }

        if (values.Length > 1 || condition.Exclude is not null)
        {
            Interval[] targets =
                [.. values.Select(value => value.Number).Order().Select(one => new Interval(one, one))];
            return new Binding(attribute, condition, values, new RelativeMeasure(attribute, targets, asking.Leeway));
        }

        var span = Preferred(asking, new Interval(values[0].Number, values[0].Number));
        return new Binding(attribute, condition, values, new RelativeMeasure(attribute, [span], asking.Leeway), span);
    }

    protected override Binding? BindRange(in Asking asking)
    {
        var (attribute, condition, faults, meter, _) = asking;
        var faultsBefore = faults.Count;
        var min = condition.Min is { } low ? Read(asking, low) : (Scalar?)null;
        var max = condition.Max is { } high ? Read(asking, high) : (Scalar?)null;
        if (faults.Count > faultsBefore)
        {
            return null;
        }

        var span = new Interval(min?.Number ?? double.NegativeInfinity, max?.Number ?? double.PositiveInfinity);
        if (span.Min > span.Max)
        {
            asking.RefuseAsReversed();
            return null;
        }

        Measure measure = IsRelative(attribute)
            ? new RelativeMeasure(attribute, [span], asking.Leeway)
            : new ListedMeasure(
                attribute,
                Selection.Union([attribute.Values.Between(span.Min, span.Max)]),
                AbsentBetween(attribute, span),
                asking.Leeway,
                meter);
        var understood = (min, max) == (condition.Min, condition.Max)
            ? condition
            : condition with { Min = min, Max = max };
        return new Binding(attribute, understood, [], measure, span);
    }

    private static bool IsRelative(TableAttribute attribute) =>
        attribute.Definition.EffectiveDistance == DistanceKind.Relative;

    private static string[] AbsentBetween(TableAttribute attribute, Interval span) => Array.FindAll(
        attribute.Distances.AbsentValues,
        absent =>
            Quantity.TryParse(absent, null, out var number) && number.Amount >= span.Min && number.Amount <= span.Max);

    private static string UnitAfter(TableAttribute attribute) => attribute.Unit switch
    {
        { Symbol: "%" } => "%",
        { Sign: null } unit => " " + unit.Symbol,
        _ => "",
    };

    private static void AppendNumber(StringBuilder line, TableAttribute attribute, Scalar value)
    {
        var size = Math.Abs(value.Number);
        line.Append(value.Number < 0 ? "-" : "").Append(attribute.Unit?.Sign);
        if (double.IsInteger(size) && size < 1e15)
        {
            line.Append((long)size);
        }
        else if (attribute.Unit is { IsCurrency: true } && size is >= 0.1 and < 1e15)
        {
            line.Append(CultureInfo.InvariantCulture, $"{size:F2}");
        }
        else
        {
            var digits = size < 10 ? 3 : 2;
            line.Append(CultureInfo.InvariantCulture, $"{(size is > 0.1 and < 1e9 ? Math.Round(size, digits) : size)}");
        }
    }
}
