using RewriteService.Core.Distances;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <summary>The items whose field has one of the values, or a number in one of the ranges, all as the index holds them.</summary>
internal sealed record Match(IndexField Field, IReadOnlyList<Scalar> Values, IReadOnlyList<Interval> Ranges)
{
    public bool IsEmpty => Values.Count == 0 && Ranges.Count == 0;

    /// <summary>A match on a field of numbers, with each value as a range of its own.</summary>
    public IEnumerable<Interval> AsRanges() => Values.Select(value => new Interval(value.Number, value.Number)).Concat(Ranges);

    /// <summary>For engines whose integer fields refuse a fraction: the same items of the catalog, asked for without one.</summary>
    public Match WithoutNeedlessFractions() => !Field.IsWhole ? this : new(
        Field,
        [.. Values.Where(value => double.IsInteger(value.Number))],
        [.. Ranges.Select(range => new Interval(Math.Ceiling(range.Min), Math.Floor(range.Max))).Where(range => range.Min <= range.Max)]);
}
