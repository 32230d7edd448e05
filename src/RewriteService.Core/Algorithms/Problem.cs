using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Algorithms;

/// <summary>What an algorithm is given: the query, the means to count, and a budget of steps to spend.</summary>
internal sealed class Problem(Query query, Scratch scratch, CancellationToken cancellation)
{
    private readonly uint _dropped = DependencyDropping.Choose(query);
    private Scanner? _scanner;

    public Term[] Terms { get; } = query.TermArray;

    public RewriteOptions Options { get; } = query.Options;

    public int K => Options.K;

    public int Items { get; } = query.Table.Items;

    public Scratch Scratch => scratch;

    /// <summary>Only for a table with a joint histogram.</summary>
    public Scanner Scanner => _scanner ??= new Scanner(query.Table.Joint!, Terms, scratch, cancellation);

    /// <summary>The relaxed queries evaluated so far.</summary>
    public int Steps { get; private set; }

    public bool HasStepsLeft => Steps < Options.MaxSteps;

    /// <summary>Null unless the request asked for one.</summary>
    public List<TraceStep>? Trace { get; } = query.Options.Trace ? [] : null;

    /// <summary>Whether a dependency took the term out of the query before the rewrite.</summary>
    public bool IsDropped(int term) => (_dropped >> term & 1) != 0;

    public Selection[] Unrelaxed() => Array.ConvertAll(Terms, term => term.Exact);

    /// <summary>All that locks and bounds allow.</summary>
    public Selection[] Widest() => Array.ConvertAll(Terms, term => term.Widest);

    public void Spend(int steps = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        Steps += steps;
    }

    /// <summary>The paper's estimate, which takes the attributes to be independent.</summary>
    public double Estimate(Selection[] filter)
    {
        double estimate = Items;
        for (var i = 0; i < Terms.Length; i++)
        {
            estimate *= (double)Terms[i].Attribute.Histogram.Count(filter[i]) / Items;
        }

        return estimate;
    }

    /// <summary>An estimate that is k on paper can come out a hair below it in floating point.</summary>
    public static bool Reaches(double estimate, int k) => estimate >= k - 1e-9;
}

/// <summary>What an algorithm returns.</summary>
/// <param name="Filter">A selection for each term.</param>
/// <param name="Deltas">The radius of each term's ball, where the algorithm works in balls.</param>
/// <param name="Tally">What the filter matches, where the algorithm has counted it already.</param>
internal readonly record struct Relaxation(Selection[] Filter, double[]? Deltas = null, Tally? Tally = null);
