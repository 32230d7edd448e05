using System.Globalization;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Evaluation.Recounting;

/// <summary>
/// The Unix milliseconds that a condition on a date names. ISO 8601 is read here, where a date alone is the whole day.
/// Any other spelling is taken as the service read it.
/// </summary>
internal static class PlainDates
{
    private static readonly Interval Always = new(double.NegativeInfinity, double.PositiveInfinity);

    public static IReadOnlyList<Interval> AskedBy(Term term)
    {
        var asked = term.Requested;
        var spans = (asked, term.Attribute.Definition.Prefer) switch
        {
            ({ IsRange: true }, _) => Between(asked.Min, asked.Max),
            ({ IsList: false, Values: [var bare] }, Preference.Lower) => Between(null, bare),
            ({ IsList: false, Values: [var bare] }, Preference.Higher) => Between(bare, null),
            _ => Each(asked.Values ?? asked.Exclude!),
        };
        return spans ?? term.Binding.Spans!;
    }

    public static IReadOnlyList<Interval> NamedBy(RelaxedTerm filter)
    {
        // An index of text compares the listed spellings, which then stand for no whole day.
        var spans = (filter.Values ?? filter.Exclude) switch
        {
            null => Between(filter.WireMin, filter.WireMax),
            _ when filter.Attribute.Definition.FieldType == FieldType.Text => null,
            var listed => Each(listed),
        };
        return spans ?? filter.Spans!;
    }

    private static Interval[]? Between(Scalar? min, Scalar? max) =>
        Read(min) is { } first && Read(max) is { } last ? [new Interval(first.Min, last.Max)] : null;

    private static Interval[]? Each(IReadOnlyList<Scalar> dates)
    {
        Interval[] spans = [.. dates.Select(date => Read(date)).OfType<Interval>()];
        return spans.Length == dates.Count ? spans : null;
    }

    private static Interval? Read(Scalar? date)
    {
        if (date is null)
        {
            return Always;
        }

        if (Time(date.Value, "yyyy-MM-dd") is { } midnight)
        {
            return new Interval(midnight, midnight + TimeSpan.MillisecondsPerDay - 1);
        }

        return Time(date.Value, "yyyy-MM-dd'T'HH:mm:ss.FFFK") is { } instant ? new Interval(instant, instant) : null;
    }

    private static long? Time(Scalar text, string format) => DateTimeOffset.TryParseExact(
        text.ToString(), format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
        ? time.ToUnixTimeMilliseconds()
        : null;
}
