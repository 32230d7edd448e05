using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Rewriting;

namespace RewriteService.Playground;

/// <summary>A filter with one name for each value.</summary>
internal sealed record Asked(
    IReadOnlyList<Scalar>? Values,
    IReadOnlyList<Scalar>? Exclude,
    Scalar? Min,
    Scalar? Max,
    Point? Near,
    double? WithinKm);

/// <summary>A term's histogram, with the bars that were requested and those that were admitted.</summary>
internal sealed class MarkedTerm
{
    private const int MostAdmittedBars = 16;

    /// <summary>The plot of a place reaches so many times its radius, and at least a few km.</summary>
    private const double PlottedRadii = 2.5;
    private const double LeastPlottedKm = 3;

    private readonly RelaxedTerm _relaxed;
    private readonly RelaxedTerm _exact;

    internal MarkedTerm(RelaxedTerm relaxed, Answer answer)
    {
        _relaxed = relaxed;
        _exact = new RelaxedTerm(relaxed.Term, relaxed.Term.Exact, delta: null, new WorkMeter(CancellationToken.None));
        Bars = _exact.Circle is { } asked ? PlacesAround(relaxed.Circle ?? asked) : Values(answer);
        Marks = [.. Bars.Select(MarkOf)];
    }

    /// <summary>What the request itself admits: a preferred side makes one number a bound, for example.</summary>
    public Asked Asked => new(
        _exact.Values is null ? null : _exact.Labels,
        _exact.Exclude is null ? null : _exact.Labels,
        _exact.WireMin,
        _exact.WireMax,
        Point.CentreOf(_exact.Circle),
        _exact.Circle?.Km);

    public HistogramBar[] Bars { get; }

    /// <summary>For each bar: requested, admitted or nothing.</summary>
    public string[] Marks { get; }

    private TableAttribute Attribute => _relaxed.Attribute;

    private HistogramBar[] PlacesAround(Circle circle)
    {
        var reach = _relaxed.IsAny ? double.PositiveInfinity : Math.Max(LeastPlottedKm, PlottedRadii * circle.Km);
        var places = Attribute.Values.NumberArray;
        var near = Enumerable.Range(0, places.Length)
            .Where(code => circle.Centre.KmTo(GeoPoint.FromNumber(places[code])) <= reach);
        return HistogramDetails.Sampled(Attribute, [.. near]);
    }

    private HistogramBar[] Values(Answer answer)
    {
        var counted = answer.Facets?.FirstOrDefault(facet => facet.Attribute == Attribute)?.Counts ?? [];
        var named = _exact.Labels
            .Concat(_relaxed.Labels.Take(MostAdmittedBars))
            .Concat(counted.Select(count => count.Value).OfType<Scalar>());
        var bars = new HistogramDetails(Attribute, named.SelectMany(CodesOf)).Bars;

        // A requested value that no item has gets an empty bar. A day or a branch is no one value.
        var isPlain = Attribute.Definition is { Type: not AttributeType.Date, PathSeparator: null };
        var absent = _exact.Labels.Where(value => isPlain && bars is not [{ Value: null }, ..] && CodesOf(value) is []);
        return [.. bars, .. absent.Select(value => new HistogramBar(0) { Value = value, Held = value })];
    }

    private List<int> CodesOf(Scalar value)
    {
        List<int> codes = [];
        Attribute.Values.FindAll(value, codes);
        return codes;
    }

    private string MarkOf(HistogramBar bar)
    {
        var values = bar.Held is { } value ? [value] : NumbersIn(bar.Span!.Value);
        if (values.Any(one => _relaxed.Term.Admits([one])))
        {
            return "requested";
        }

        return values.Any(one => _relaxed.Admits([one])) ? "admitted" : "";
    }

    /// <summary>With the bin's start and the numbers of the request, so that an empty bin is marked too.</summary>
    private Scalar[] NumbersIn(Interval bin)
    {
        var domain = Attribute.Values;
        var (first, last) = domain.Between(bin.Min, bin.Max);
        var requested = _exact.Spans?.Select(span => span.Min) ?? _exact.Labels.Select(value => value.Number);
        double?[] points = [bin.Min, _exact.Min, _exact.Max, .. requested];
        return
        [
            .. points.OfType<double>().Where(number => number >= bin.Min && number <= bin.Max),
            .. Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(code => domain[code]),
        ];
    }
}
