using System.Runtime.CompilerServices;
using System.Text;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Dates and times. A date alone is the whole day, the distance is the gap in days, and a range widens at its ends.
/// </summary>
internal sealed class DateKind : ScalarValueKind
{
    public const double DefaultScaleDays = 30;

    private static readonly ConditionalWeakTable<ValueDomain, StrongBox<bool>> WholeDaysByDomain = [];

    public static DateKind Instance { get; } = new();

    public override double RoundUnit => Dates.Day;

    public override bool IsNamed(Binding binding, Scalar held) => Holds(binding.Spans!, held);

    public override bool IsAdmitted(Binding binding, Selection selection, WireForm form, Scalar held) =>
        Holds(form.Spans!, held);

    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed) =>
        binding.Span is { } span ? DescribeRange(binding, span, selection.Ranges[0]) : DescribeList(binding, selection);

    public override bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion)
    {
        line.Append(Phrases.NameOf(attribute)).Append(' ');
        if (form.Labels is { Count: > 0 } labels)
        {
            Phrases.AppendList(
                line, attribute, labels, labels.Count, isExclusion,
                static (line, _, date) => line.Append(date.ToString()));
            return labels.Count == 1;
        }

        var first = form.Min is { } min ? Dates.ToIso(min) : null;
        var last = form.Max is { } max ? Dates.ToIsoEnd(max) : null;
        line.Append((first, last) switch
        {
            (null, _) => $"until {last}",
            (_, null) => $"from {first}",
            _ => first == last ? first : $"{first} to {last}",
        });
        return true;
    }

    public override Scalar Show(TableAttribute attribute, Scalar held) =>
        HasWholeDays(attribute) ? Dates.ToIso(held.Number) : Dates.ToInstant(held.Number);

    public override Scalar ShowInItem(TableAttribute attribute, Scalar held)
    {
        var format = attribute.Definition.DateFormat;
        if (format.IsNumeric())
        {
            return Dates.ToNumbers(held.Number, held.Number, format).Max;
        }

        var code = attribute.Values.Find(held);
        return code >= 0 && attribute.Values.Spellings(code) is [var commonest, ..] ? commonest : Show(attribute, held);
    }

    protected override Scalar Read(in Asking asking, Scalar value)
    {
        if (PeriodOf(asking.Attribute, value) is null)
        {
            var expected = DateText.IsAmbiguous(value.ToString())
                ? "a date whose day and month can be told apart, such as \"2027-07-01\""
                : "a date such as \"2027-07-01\", or a time such as \"2027-07-01T12:00:00Z\"";
            asking.Faults.Expected(
                asking.Field, expected, value.Kind == ScalarKind.Text ? $"\"{value}\"" : value.ToString());
        }

        return value;
    }

    protected override Binding BindValues(in Asking asking, Scalar[] values)
    {
        var (attribute, condition, _, _, _) = asking;
        var spans = Joined(values.Select(value => SpanOf(attribute, value)));
        if (values.Length > 1 || condition.Exclude is not null)
        {
            return new Binding(attribute, condition, values, MeasureOf(asking, spans)) { Spans = spans };
        }

        var span = Preferred(asking, spans[0]);
        return new Binding(attribute, condition, values, MeasureOf(asking, [span]), span) { Spans = [span] };
    }

    protected override Binding? BindRange(in Asking asking)
    {
        var (attribute, condition, faults, _, _) = asking;
        var faultsBefore = faults.Count;
        var min = condition.Min is { } low ? PeriodOf(attribute, Read(asking, low))?.First : null;
        var max = condition.Max is { } high ? PeriodOf(attribute, Read(asking, high))?.Last : null;
        if (min > max)
        {
            asking.RefuseAsReversed();
        }

        var span = new Interval(min ?? double.NegativeInfinity, max ?? double.PositiveInfinity);
        return faults.Count > faultsBefore
            ? null
            : new Binding(attribute, condition, [], MeasureOf(asking, [span]), span) { Spans = [span] };
    }

    private static bool Holds(IReadOnlyList<Interval> spans, Scalar held) =>
        spans.Any(span => held.Number >= span.Min && held.Number <= span.Max);

    private static bool HasWholeDays(TableAttribute attribute) => WholeDaysByDomain
        .GetOrAdd(
            attribute.Values,
            values => new(Array.TrueForAll(values.NumberArray, time => time == Dates.StartOfDay(time))))
        .Value;

    /// <summary>The number, if a value is one and the catalog writes its dates as numbers.</summary>
    private static double? OwnNumber(TableAttribute attribute, Scalar? value) => value switch
    {
        _ when !attribute.Definition.DateFormat.IsNumeric() => null,
        { Kind: ScalarKind.Number } number => number.Number,
        { Kind: ScalarKind.Text } text when Quantity.TryParse(text.ToString(), null, out var quantity) =>
            quantity.In(null),
        _ => null,
    };

    private static Period? PeriodOf(TableAttribute attribute, Scalar value) => OwnNumber(attribute, value) is { } number
        ? Dates.FromNumber(number, attribute.Definition.DateFormat)
        : DateText.Parse(value.ToString(), attribute.Definition.DateFormat);

    private static Interval SpanOf(TableAttribute attribute, Scalar value)
    {
        var (first, last) = PeriodOf(attribute, value)!.Value;
        return new Interval(first, last);
    }

    /// <summary>What a catalog's value stands for.</summary>
    private static Interval SpanOf(TableAttribute attribute, int code)
    {
        var time = attribute.Values.Numbers[code];
        return new Interval(time, HasWholeDays(attribute) ? Dates.EndOfDay(time) : time);
    }

    /// <summary>In ascending order, with those that overlap made one.</summary>
    private static Interval[] Joined(IEnumerable<Interval> spans)
    {
        List<Interval> joined = [];
        foreach (var span in spans.OrderBy(span => span.Min))
        {
            if (joined is [.., var before] && span.Min <= before.Max)
            {
                joined[^1] = before with { Max = Math.Max(before.Max, span.Max) };
            }
            else
            {
                joined.Add(span);
            }
        }

        return [.. joined];
    }

    /// <summary>
    /// Among whole days the gap is between midnights, so that the day after is as far as the day before.
    /// </summary>
    private static RelativeMeasure MeasureOf(in Asking asking, Interval[] spans)
    {
        var attribute = asking.Attribute;
        var targets = HasWholeDays(attribute) ? Array.ConvertAll(spans, Midnights) : spans;
        return new RelativeMeasure(
            attribute, targets, asking.Leeway, (attribute.Definition.Scale ?? DefaultScaleDays) * Dates.Day);

        static Interval Midnights(Interval span) => Dates.NextMidnight(span.Min) <= span.Max
            ? new Interval(Dates.NextMidnight(span.Min), Dates.StartOfDay(span.Max))
            : span;
    }

    /// <summary>
    /// A caller who sends the catalog's own numbers gets numbers back, as from any numeric attribute.
    /// </summary>
    private static bool AsksInNumbers(Binding binding)
    {
        var asked = binding.Values.Count > 0 ? binding.Values[0] : binding.Understood.Min ?? binding.Understood.Max;
        return OwnNumber(binding.Attribute, asked) is not null;
    }

    private static DateRangeForm DescribeRange(Binding binding, Interval span, CodeRange codes)
    {
        var (attribute, _, _, measure, _) = binding;
        var (min, max) = span;
        var farthest = 0.0;
        if (!codes.IsEmpty)
        {
            min = Math.Min(min, SpanOf(attribute, codes.First).Min);
            max = attribute.Values.Numbers[codes.Last] > max ? SpanOf(attribute, codes.Last).Max : max;
            farthest = Math.Max(measure.Distance(codes.First), measure.Distance(codes.Last));
        }

        var numbers = Dates.ToNumbers(min, max, attribute.Definition.DateFormat);
        var inNumbers = AsksInNumbers(binding);
        var first = End(min, numbers.Min, Dates.ToIso);
        var last = End(max, numbers.Max, Dates.ToIsoEnd);
        return new DateRangeForm(new Interval(min, max), first, last, farthest);

        Scalar? End(double time, double number, Func<double, string> write) =>
            double.IsInfinity(time) ? null : (Scalar?)(inNumbers ? new Scalar(number) : new Scalar(write(time)));
    }

    private ListForm DescribeList(Binding binding, Selection selection)
    {
        var (attribute, _, asked, measure, _) = binding;
        var codes = NearestFirst(measure, selection);
        var added = Array.FindAll(codes, code => !measure.Exact.Lists(code));
        Scalar[] labels = [.. asked, .. added.Select(code => Show(attribute, attribute.Values[code]))];
        Scalar[] values = attribute.Definition.FieldType switch
        {
            FieldType.Text when codes.Length > 0 =>
                [.. codes.SelectMany(code => attribute.Values.Spellings(code).ToArray())],
            _ when AsksInNumbers(binding) => [.. asked, .. added.Select(NumberOf)],
            _ => labels,
        };
        var spans = Joined([.. binding.Spans!, .. added.Select(code => SpanOf(attribute, code))]);
        return new ListForm(values, labels, added is [.., var farthest] ? measure.Distance(farthest) : 0, spans);

        Scalar NumberOf(int code) =>
            Dates.ToNumbers(
                attribute.Values.Numbers[code], attribute.Values.Numbers[code], attribute.Definition.DateFormat).Max;
    }
}
