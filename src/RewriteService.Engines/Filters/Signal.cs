using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;

namespace RewriteService.Engines.Filters;

/// <summary>
/// A requested range in the index's unit. A number v is at max(0, (Min - v) / Below, (v - Max) / Above) from it, and an
/// open or preferred side is infinite.
/// </summary>
internal readonly record struct Target(double Min, double Max, double Below, double Above);

/// <summary>The values that lie at one distance.</summary>
internal sealed record Step(double Distance, Match Match);

/// <summary>
/// What one relaxed attribute adds to an item's distance: <see cref="Share"/> times the least distance of the item's values,
/// and at most 1. An engine gets there by arithmetic on the <see cref="Targets"/>, or by looking values up in the steps.
/// </summary>
internal sealed class Signal
{
    /// <summary>Past this, looking a number up is cheaper than measuring it from every target.</summary>
    private const int MaxTargets = 32;

    /// <summary>PostgreSQL fails a division that overflows.</summary>
    private const double LeastDivisor = 1 / Limits.MaxMagnitude;

    private readonly RelaxedTerm _term;

    private Signal(RelaxedTerm term)
    {
        _term = term;
        Field = IndexField.Of(term.Attribute);
        if (Field.HoldsQuantities && Measure is RelativeMeasure { Targets.Count: <= MaxTargets } measure)
        {
            Targets = [.. measure.Targets.Select(target => new Target(
                measure.Prefer == Preference.Lower ? double.NegativeInfinity : Field.ToIndex(target.Min),
                measure.Prefer == Preference.Higher ? double.PositiveInfinity : Field.ToIndex(target.Max),
                Math.Max(LeastDivisor, Field.ToIndex(measure.Divisor(target.Min))),
                Math.Max(LeastDivisor, Field.ToIndex(measure.Divisor(target.Max)))))];
        }
    }

    public IndexField Field { get; }

    public double Share => Numbers.Tidy(_term.Term.Share);

    /// <summary>Null where the distance is no formula of what the index holds.</summary>
    public IReadOnlyList<Target>? Targets { get; }

    /// <summary>Whether items that lack the field pass the filter.</summary>
    public bool AdmitsMissing => _term.IsAny;

    /// <summary>Whether an item can pass the filter with none of its values in any step.</summary>
    public bool ReachesOne => _term.IsAny || _term.Delta >= 1;

    /// <summary>The least and the greatest number that the filter admits, in the index's unit.</summary>
    private Interval Admitted => _term.IsAny && Domain.Count > 0 ? new(Field.ToIndex(Domain.Numbers[0]), Field.ToIndex(Domain.Numbers[^1]))
        : _term.Values is { } values
            ? new(Field.ToIndex(values.Min(value => value.Number)), Field.ToIndex(values.Max(value => value.Number)))
        : new(Field.ToIndex(_term.Min ?? double.NegativeInfinity), Field.ToIndex(_term.Max ?? double.PositiveInfinity));

    /// <summary>Whether the filter admits numbers so far below, or above, that the cap at 1 ties them.</summary>
    public (bool Below, bool Above) Capped => Targets is [var first, ..]
        ? (Admitted.Min < first.Min - first.Below, Admitted.Max > Targets[^1].Max + Targets[^1].Above)
        : (false, false);

    /// <summary>True or false if sorting the field up or down puts the nearest first; null if neither does.</summary>
    public bool? IsAscending => Field.IsMultiValued || Targets is not [var target] ? null
        : Admitted.Min >= target.Min ? true
        : Admitted.Max <= target.Max ? false
        : null;

    private Measure Measure => _term.Term.Measure;

    private ValueDomain Domain => _term.Attribute.Values;

    /// <summary>An attribute that was not relaxed is at 0 for every item that passes, and gives no signal.</summary>
    public static Signal[] Of(Answer answer) =>
        [.. answer.Terms.Where(term => term.IsRelaxed && term.Term.Share > 0).Select(term => new Signal(term))];

    /// <summary>The values below distance 1 that can decide an item's place, nearest first.</summary>
    /// <param name="limit">With more distances than this, the nearer half stay exact and the rest are merged into bands.</param>
    /// <param name="asRanges">Whether neighbouring numbers may be written as a range.</param>
    public List<Step> Steps(int limit, bool asRanges = true)
    {
        var groups = Candidates().Distinct().GroupBy(code => Numbers.Tidy(Measure.Distance(code)))
            .Where(group => group.Key is > 0 and < 1).OrderBy(group => group.Key).ToList();
        var exact = groups.Count < limit ? groups.Count : (limit - 1) / 2;
        var perBand = Math.Max(1, (int)Math.Ceiling((groups.Count - exact) / (double)Math.Max(1, limit - 1 - exact)));
        var farther = groups.Take(exact).Chunk(1).Concat(groups.Skip(exact).Chunk(perBand)).Select(band =>
            new Step(Numbers.Tidy((band[0].Key + band[^1].Key) / 2), MatchOf(band.SelectMany(group => group), asRanges)));
        return [.. farther.Prepend(new Step(0, AtZero(asRanges))).Where(step => !step.Match.IsEmpty)];
    }

    /// <summary>With the requested values that the catalog lacks, which a fresher index may have.</summary>
    private Match AtZero(bool asRanges)
    {
        var known = MatchOf(Candidates().Distinct().Where(code => Measure.Distance(code) == 0), asRanges);
        var absent = Field.OneOf(_term.Term.Values.Where(value => !Domain.CodesOf(value).Any()));
        return new Match(Field, [.. known.Values.Union(absent.Values)], [.. known.Ranges, .. absent.Ranges]);
    }

    private Match MatchOf(IEnumerable<int> codes, bool asRanges)
    {
        if (!asRanges || !Field.HoldsQuantities || Measure is not RelativeMeasure)
        {
            return Field.OneOf(codes);
        }

        // Consecutive codes keep the same difference from their positions.
        var runs = codes.Order().Select((code, position) => (code, position)).GroupBy(pair => pair.code - pair.position, pair => pair.code);
        return new(Field, [], [.. runs.SelectMany(run => Field.Between(Domain.Numbers[run.First()], Domain.Numbers[run.Last()]).Ranges)]);
    }

    /// <summary>An item with several values may pass by one of them, and be nearer by one that the filter leaves out.</summary>
    private IEnumerable<int> Candidates()
    {
        if (_term.IsAny)
        {
            return Near();
        }

        var range = Domain.Between(_term.Min ?? double.NegativeInfinity, _term.Max ?? double.PositiveInfinity);
        int[] admitted = [.. _term.Values is { } values ? Domain.CodesOfSpellings(values) : range.Codes()];
        var farthest = admitted.Select(Measure.Distance).DefaultIfEmpty().Max();
        return Field.IsMultiValued ? Near().Where(code => Measure.Distance(code) <= farthest) : admitted;
    }

    private IEnumerable<int> Near() => Measure is ListedMeasure listed && _term.Term.Values.Count > 0
        ? [.. _term.Term.Values.SelectMany(Domain.CodesOf), .. listed.NeighbourCodes]
        : Enumerable.Range(0, Domain.Count);
}
