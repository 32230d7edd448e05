using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tables;

namespace RewriteService.Playground;

/// <summary>An answer with what the page draws of each term, so that it needs no rule for what one admits.</summary>
/// <param name="Terms">In the order of the answer's attributes.</param>
internal sealed record MarkedRewrite(RewriteResponse Rewrite, MarkedTerm[] Terms)
{
    public static Send? TryAnswer(Turn turn, ServedTables tables, RewriteRunner runner)
    {
        Faults faults = new();
        var query = RewriteRunner.TryResolve(turn, tables, RequestReader.Read(turn.Body, faults), faults);
        if (query is null || !turn.HasRoomFor(query.Terms.Sum(term => term.Attribute.Values.Count)))
        {
            return null;
        }

        if (runner.TryRewrite(turn, query, dialect: null, isRanked: false) is not { } rewrite)
        {
            return null;
        }

        var marked = new MarkedRewrite(rewrite, [.. rewrite.Answer.Terms.Select(term => new MarkedTerm(term))]);
        return (response, _) => response.WriteJsonAsync(marked, PlaygroundJson.Default.MarkedRewrite);
    }
}

/// <summary>A filter with one name for each value.</summary>
internal sealed record Asked(IReadOnlyList<Scalar>? Values, IReadOnlyList<Scalar>? Exclude, double? Min, double? Max);

internal sealed class MarkedTerm
{
    private const int MostAdmittedBars = 16;

    private readonly RelaxedTerm _relaxed;
    private readonly RelaxedTerm _exact;

    internal MarkedTerm(RelaxedTerm relaxed)
    {
        _relaxed = relaxed;
        _exact = new RelaxedTerm(relaxed.Term, relaxed.Term.Exact, delta: null, new WorkMeter(CancellationToken.None));
        var named = _exact.Labels.Concat(relaxed.Labels.Take(MostAdmittedBars));
        var bars = new HistogramDetails(relaxed.Attribute, named.SelectMany(CodesOf)).Bars;

        // A requested value that no item has gets an empty bar.
        var absent = _exact.Labels.Where(value => bars is not [{ Value: null }, ..] && CodesOf(value).Count == 0);
        Bars = [.. bars, .. absent.Select(value => new HistogramBar(0) { Value = value })];
        Marks = [.. Bars.Select(MarkOf)];
    }

    /// <summary>What the request itself admits: a preferred side makes one number a bound, for example.</summary>
    public Asked Asked => new(
        _exact.Values is null ? null : _exact.Labels,
        _exact.Exclude is null ? null : _exact.Labels,
        _exact.Min,
        _exact.Max);

    public HistogramBar[] Bars { get; }

    /// <summary>For each bar: requested, admitted or nothing.</summary>
    public string[] Marks { get; }

    private List<int> CodesOf(Scalar value)
    {
        List<int> codes = [];
        _relaxed.Attribute.Values.FindAll(value, codes);
        return codes;
    }

    private string MarkOf(HistogramBar bar)
    {
        var values = bar.Value is { } value ? [value] : NumbersIn(bar);
        if (values.Any(one => _relaxed.Term.Admits([one])))
        {
            return "requested";
        }

        return values.Any(one => _relaxed.Admits([one])) ? "admitted" : "";
    }

    /// <summary>With the bin's start and the numbers of the request, so that an empty bin is marked too.</summary>
    private Scalar[] NumbersIn(HistogramBar bin)
    {
        var domain = _relaxed.Attribute.Values;
        var start = bin.Min!.Value;
        var end = bin == Bars[^1] ? bin.Max!.Value : Math.BitDecrement(bin.Max!.Value);
        var (first, last) = domain.Between(start, end);
        double?[] points = [start, _exact.Min, _exact.Max, .. _exact.Labels.Select(value => value.Number)];
        return
        [
            .. points.OfType<double>().Where(number => number >= start && number <= end),
            .. Enumerable.Range(first, Math.Max(0, last - first + 1)).Select(code => domain[code]),
        ];
    }
}
