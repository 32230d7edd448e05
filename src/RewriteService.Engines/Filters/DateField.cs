using System.Globalization;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>
/// Dates that the index holds as dates, or as numbers of some kind. A date's ranges are in Unix milliseconds.
/// </summary>
internal sealed class DateField(TableDefinition table, TableAttribute attribute) : RangeField(
    table, attribute, attribute.Definition.EffectiveFieldType == FieldType.Date ? FieldType.Date : FieldType.Number)
{
    private const double Second = 1000;

    /// <summary>The year 5138 in seconds, and 1973 in milliseconds.</summary>
    private const double MostSeconds = 1e11;

    /// <summary>The same field in an engine that has no type for dates.</summary>
    public SpelledNumberField AsText { get; } = new(table, attribute, FieldType.Text);

    private DateFormat Format => Attribute.Definition.EffectiveFieldType switch
    {
        FieldType.Seconds => DateFormat.Seconds,
        FieldType.Number => Attribute.Definition.DateFormat,
        _ => DateFormat.Milliseconds,
    };

    /// <summary>Whole, and in UTC, since engines fill in a missing part in ways of their own.</summary>
    public static string Instant(double time) => DateTimeOffset.FromUnixTimeMilliseconds((long)time)
        .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public override double ToIndex(double number) => Dates.ToNumbers(number, number, Format).Max;

    public override Interval ToIndex(Interval range)
    {
        var (min, max) = Dates.ToNumbers(range.Min, range.Max, Format);

        // An index of whole seconds has cut off the fraction of the first one.
        return new Interval(Format == DateFormat.Seconds ? ToIndex(range.Min) : min, max);
    }

    public override Target? ToIndex(Target target) => Format switch
    {
        DateFormat.Milliseconds => target,
        DateFormat.Seconds =>
            new(target.Min / Second, target.Max / Second, target.Below / Second, target.Above / Second),
        _ => null,
    };

    public override Match OneOf(IEnumerable<int> codes) => OneOf(codes.Select(code => Domain[code]));

    public override Match OneOf(IEnumerable<Scalar> values) =>
        new(this, [], Join(values.Select(value => ToIndex(value.Number)).Select(held => new Interval(held, held))));

    public override Scalar? FromIndex(Scalar held) => held.Kind == ScalarKind.Number
        ? new Scalar(Dates.FromNumber(held.Number, Format).First)
        : AsText.FromIndex(held) ?? FromEpoch(held.ToString());

    protected override IEnumerable<Scalar> Held(Scalar value) => [ToIndex(value.Number)];

    /// <summary>A cluster returns a date in its field's format, which may be an epoch as text.</summary>
    private static Scalar? FromEpoch(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var epoch)
        ? new Scalar(Math.Abs(epoch) < MostSeconds ? epoch * Second : epoch)
        : (Scalar?)null;
}
