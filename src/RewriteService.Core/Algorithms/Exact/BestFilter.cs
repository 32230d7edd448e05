using RewriteService.Core.Answers;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms.Exact;

/// <summary>The best filter that a search has met. Every filter that it counts passes through here, and costs a step.</summary>
internal sealed class BestFilter(Problem problem)
{
    /// <summary>A smaller gain than this is rounding.</summary>
    private const double LeastGain = 1e-12;

    /// <summary>A step in a huge table can cost thousands of times one in a small one, so T bounds the scanning too.</summary>
    private const int WorkPerStep = 200;

    private Tally _tally;
    private long _workLimit;

    /// <summary>A search whose <see cref="Offer"/> succeeded must set this before it ends.</summary>
    public Selection[] Filter { get; set; } = [];

    /// <summary>The mean distance that another filter must come below.</summary>
    public double ToBeat { get; private set; }

    public bool CanGoOn => problem.HasStepsLeft && problem.Scanner.Work < _workLimit;

    public void Start(Selection[] filter, Tally tally)
    {
        Filter = filter;
        _workLimit = problem.Scanner.Work + (long)WorkPerStep * problem.Options.MaxSteps;
        Take(tally);
        Spend(tally, isBest: true);
    }

    public bool IsBeatenBy(Tally tally) => tally.Items >= problem.K && tally.TotalDistance < ToBeat * tally.Items;

    /// <summary>Whether the filter with this tally is the new best.</summary>
    public bool Offer(Tally tally)
    {
        var isBest = IsBeatenBy(tally);
        if (isBest)
        {
            Take(tally);
        }

        Spend(tally, isBest);
        return isBest;
    }

    public Relaxation ToRelaxation() => new(Filter, Tally: _tally);

    private void Take(Tally tally) => (_tally, ToBeat) = (tally, tally.MeanDistance(problem.K) - LeastGain);

    private void Spend(Tally tally, bool isBest)
    {
        problem.Spend();
        problem.Trace?.Add(new TraceStep
        {
            Step = problem.Steps,
            Count = tally.Items,
            MeanDistance = Rounding.Tidy(tally.MeanDistance(problem.K)),
            Best = isBest,
        });
    }
}
