using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// The best filter that a search has met. Every filter that it counts passes through here, and costs a step.
/// </summary>
internal sealed class BestFilter
{
    /// <summary>A smaller gain than this is rounding.</summary>
    private const double LeastGain = 1e-12;

    /// <summary>
    /// A step in a huge table can cost thousands of times one in a small one, so T bounds the scanning too.
    /// </summary>
    private const int WorkPerStep = 200;

    private readonly RewriteContext _context;
    private readonly long _scanLimit;
    private Tally _tally;

    public BestFilter(RewriteContext context, Filter first, Tally tally)
    {
        _context = context;
        _scanLimit = context.Meter.Scanned + (long)WorkPerStep * context.Options.MaxSteps;
        Take(first, tally);
        TakeStep(tally, isBest: true);
    }

    public Filter Filter { get; private set; }

    /// <summary>The mean distance that another filter must come below.</summary>
    public double ToBeat { get; private set; }

    public bool CanGoOn => _context.HasStepsLeft && _context.Meter.Scanned < _scanLimit;

    public bool IsBeatenBy(Tally tally) => tally.Items >= _context.K && tally.TotalDistance < ToBeat * tally.Items;

    public void Offer(Tally tally, Filter filter) => Offer(tally, filter, static filter => filter);

    /// <summary>Most filters lose, so the one with this tally is made from its source only if it wins.</summary>
    public void Offer<TSource>(Tally tally, TSource source, Func<TSource, Filter> filterOf)
    {
        var isBest = IsBeatenBy(tally);
        if (isBest)
        {
            Take(filterOf(source), tally);
        }

        TakeStep(tally, isBest);
    }

    public Relaxation ToRelaxation() => new(Filter, Tally: _tally);

    private void Take(Filter filter, Tally tally)
    {
        Filter = filter;
        _tally = tally;
        ToBeat = tally.MeanDistance(_context.K) - LeastGain;
    }

    private void TakeStep(Tally tally, bool isBest)
    {
        _context.TakeSteps();
        _context.Trace?.Add(new TraceStep
        {
            Step = _context.Steps,
            Count = tally.Items,
            MeanDistance = Rounding.Tidy(tally.MeanDistance(_context.K)),
            Best = isBest,
        });
    }
}
