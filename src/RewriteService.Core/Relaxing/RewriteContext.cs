using RewriteService.Core.Answers;
using RewriteService.Core.Collections;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Core.Relaxing;

/// <summary>What an algorithm is given: the query, something that counts, and a budget of steps to spend.</summary>
internal sealed class RewriteContext(Workspace workspace)
{
    private readonly ulong _dropped = DependencyDropping.Choose(workspace.Query);

    public Workspace Workspace => workspace;

    public Query Query => workspace.Query;

    public Term[] Terms { get; } = workspace.Terms;

    public RewriteOptions Options => Query.Options;

    public int K { get; } = workspace.Query.Options.K;

    /// <summary>The paper's |P|: how many items there are, or products if those are counted.</summary>
    public int CatalogSize => (Query.CountsProducts ? Query.Table.Products : null) ?? Query.Table.Items;

    public Scratch Scratch => workspace.Scratch;

    public WorkMeter Meter => workspace.Meter;

    /// <summary>Only for a table with a joint histogram, as are the two below.</summary>
    public ICounter Counter => Query.Words is { Counts: true } ? Items : Points;

    /// <summary>Counts by the attributes alone.</summary>
    public IPointCounter Points => workspace.Cells;

    /// <summary>Counts by the words too.</summary>
    public ItemCounter Items => field ??= new ItemCounter(workspace, Query.Words!);

    /// <summary>The relaxed queries evaluated so far.</summary>
    public int Steps { get; private set; }

    public bool HasStepsLeft => Steps < Options.MaxSteps;

    /// <summary>Null unless the request asked for one.</summary>
    public List<TraceStep>? Trace { get; } = workspace.Query.Options.Trace ? [] : null;

    private WordFilter AnyWord => Query.Words is { MayAllGo: false } words ? new(All: 0, words.Wanted) : default;

    private bool CountsExactly => Query.Table.Joint is not null;

    /// <summary>Whether a dependency took the term out of the query before the rewrite.</summary>
    public bool IsDropped(int term) => _dropped.Has(term);

    public Filter Unrelaxed() => FilterOf(term => term.Exact, new WordFilter(Query.Words?.Wanted ?? 0));

    /// <summary>All that locks and bounds allow.</summary>
    public Filter Widest() => FilterOf(term => term.Widest, AnyWord);

    public Filter WordsAlone() => FilterOf(_ => Selection.Any, AnyWord);

    public void TakeSteps(int steps = 1)
    {
        Meter.Spend(steps);
        Steps += steps;
    }

    /// <param name="known">The filter's tally, if it has been counted already.</param>
    public Matches Match(Filter filter, Tally? known = null)
    {
        var estimate = Estimate(filter);
        if (!CountsExactly)
        {
            return new Matches(estimate, null);
        }

        // An estimate of zero is exact: some term admits no item at all.
        return new Matches(estimate, known ?? (estimate > 0 ? Counter.Tally(filter) : default));
    }

    /// <summary>The exact count where the table can give one, and otherwise the estimate.</summary>
    public double Count(Filter filter) => CountsExactly ? Counter.Count(filter) : Estimate(filter);

    /// <summary>The items that one term admits, by its attribute's histogram.</summary>
    public int ItemsIn(int term, Selection selection)
    {
        var histogram = Terms[term].Attribute.Histogram;
        Meter.SpendOnReads(histogram.CostOfCounting(selection));
        return histogram.Count(selection);
    }

    public double ShareOf(int items) => (double)items / Math.Max(1, Query.Table.Items);

    private Filter FilterOf(Func<Term, Selection> selectionOf, WordFilter words)
    {
        var selections = workspace.NewSelections();
        for (var term = 0; term < Terms.Length; term++)
        {
            selections[term] = selectionOf(Terms[term]);
        }

        return new Filter(selections, words);
    }

    /// <summary>The paper's estimate, which takes the terms to be independent.</summary>
    private double Estimate(Filter filter)
    {
        var estimate = CatalogSize * (Query.Words?.ShareOf(filter.Words) ?? 1);
        for (var term = 0; term < Terms.Length; term++)
        {
            estimate *= ShareOf(ItemsIn(term, filter[term]));
        }

        return estimate;
    }
}

/// <summary>What a filter matches: by the estimate, and exactly where the table has a joint histogram.</summary>
internal readonly record struct Matches(double Estimate, Tally? Tally)
{
    public double Size => Tally?.Items ?? Estimate;

    /// <summary>An estimate that is k on paper can come out a hair below it in floating point.</summary>
    public static bool Reaches(double size, int k) => size >= k - 1e-9;

    public bool Reach(int k) => Reaches(Size, k);
}

/// <summary>What an algorithm returns.</summary>
/// <param name="Deltas">The radius of each term's ball, where the algorithm works in balls.</param>
/// <param name="Tally">What the filter matches, where the algorithm has counted it already.</param>
internal readonly record struct Relaxation(Filter Filter, double[]? Deltas = null, Tally? Tally = null);
