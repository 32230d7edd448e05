using RewriteService.Core.Distances;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>The items that have one of the values, or lie in a range or the circle, as the index holds them.</summary>
internal sealed record Match(IndexField Field, IReadOnlyList<Scalar> Values, IReadOnlyList<Interval> Ranges)
{
    /// <summary>Up to here a list stays exact, and so admits no number that the index has gained since.</summary>
    private const int LongestExactList = 16;

    public Circle? Circle { get; init; }

    /// <summary>Whether the items that lack the field match too.</summary>
    public bool OrMissing { get; init; }

    public bool IsEmpty => Values.Count == 0 && Ranges.Count == 0 && Circle is null && !OrMissing;

    /// <summary>A match on a field of numbers or dates as ranges alone. In a long list, neighbours share one.</summary>
    public IReadOnlyList<Interval> AsRanges()
    {
        List<Interval> ranges = [.. Values.Select(value => new Interval(value.Number, value.Number)), .. Ranges];
        return ranges.Count > LongestExactList ? Field.Join(ranges) : ranges;
    }

    public Match Without(Func<Scalar, bool> isUnfit) => this with { Values = [.. Values.Where(one => !isUnfit(one))] };

    /// <summary>The same items of the catalog, for engines whose integer fields refuse a fraction.</summary>
    public Match WithoutNeedlessFractions()
    {
        if (!Field.IsWhole)
        {
            return this;
        }

        var ranges = Ranges.Select(range => new Interval(Math.Ceiling(range.Min), Math.Floor(range.Max)));
        return Without(value => !double.IsInteger(value.Number)) with
        {
            Ranges = [.. ranges.Where(range => range.Min <= range.Max)],
        };
    }
}
