using RewriteService.Core.Requests;
using RewriteService.Evaluation.Experiments;
using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Conclusions;

/// <summary>The results in plain words, for the top of the report and for the terminal.</summary>
public sealed class Verdict(EvaluationResults results)
{
    private const double TypicalLoss = 0.05;
    private const int FewQueries = 30;

    private readonly Workload _workload = results.Workload;
    private readonly Run _best = results.Recommended;

    /// <summary>Null if the queries came from a log.</summary>
    public string? GeneratedNotice => _workload.Generated
        ? (results.Relevance is null ? "These queries" : "Apart from the labelled ones, the queries")
            + $" were generated from the catalog (seed {_workload.Seed}). They compare the settings, but say nothing "
            + "of how often real shoppers fall short or of what they want. For that, give a log with --queries."
        : null;

    public IReadOnlyList<(string Heading, string Text)> Paragraphs => [.. Ranking(), .. Counting(), .. Rewriting];

    private (string Heading, string Text)[] Rewriting => _workload.FallShort == 0
        ? [("The need", NothingShort())]
        : [("The need", Shortfall()), ("The effect", Effect()), ("The settings", string.Join(' ', Advice()))];

    /// <summary>The recommended settings as the fields of a request.</summary>
    private string RequestFields => $"\"algorithm\": \"{_best.Algorithm}\""
        + (_best.Setting.UsesT ? $", \"T\": {_best.T}" : "")
        + (_best.Setting.UsesEpsilon ? $", \"epsilon\": {Number(_best.Epsilon)}" : "")
        + (_best.Setting.Dependencies == DependencyHandling.Keep
            ? ""
            : $", \"dependencies\": \"{_best.Dependencies}\"");

    private string Queries => Figures.Queries(_workload.Queries, _workload.Generated ? "generated " : "");

    private string KItems => _workload.MaxK == 1 ? $"1 {_workload.Unit}" : $"{_workload.K} {_workload.Unit}s";

    private IEnumerable<(string Heading, string Text)> Ranking()
    {
        if (results.Relevance is { } relevance)
        {
            var isChance = !(Math.Abs(relevance.Ndcg - relevance.KeywordSearch) > relevance.Margin);
            yield return ("The ranking", $"On {Figures.Queries(relevance.Queries, "labelled ")}, /search scores an "
                + $"nDCG@10 of {Ndcg(relevance.Ndcg)}, and plain keyword search {Ndcg(relevance.KeywordSearch)}. "
                + $"It is better on {Number(relevance.Wins)} and worse on {Number(relevance.Losses)}."
                + (isChance ? " A difference of this size could be chance." : ""));
        }
    }

    /// <summary>Where there are products, a reader must be told which of the two is counted.</summary>
    private IEnumerable<(string Heading, string Text)> Counting()
    {
        if (_workload.ByProduct > 0)
        {
            var scope = _workload.ByProduct < _workload.Queries
                ? $" for {Number(_workload.ByProduct)} of the queries"
                : "";
            yield return ("What is counted", $"Products{scope}: k, every count and the floor are in products, and a "
                + "product is as far as its nearest matching variant. The paper's algorithms estimate in variants, "
                + "and are scored by the products that they find.");
        }
        else if (results.Tables.Any(table => table.Products is not null))
        {
            yield return ("What is counted", "Items, so that four sizes of one product count as four. To count "
                + "products, add --count-by product.");
        }
    }

    private string NothingShort() =>
        $"No query falls short: of {Queries}, every one finds at least {KItems} as it stands, so there is nothing to "
        + $"rewrite. Passing one through the service takes {Time(results.LatencyMicroseconds[0].P50)} at the median. "
        + "To see what a rewrite would do, try a longer log or a larger k.";

    private string Shortfall() =>
        $"Of {Queries}, {Number(_workload.FallShort)} ({Share(_workload.ShareShort)}) found fewer than {KItems}, and "
        + $"{Number(_workload.MatchNothing)} ({Share((double)_workload.MatchNothing / _workload.Queries)}) found none. "
        + "In the paper's log, 34% fell short."
        + (_workload.Evaluated < _workload.FallShort
            ? $" The experiments use a random {Number(_workload.Evaluated)} short ones."
            : "")
        + (_workload.Evaluated < FewQueries ? " With so few to go on, take what follows as a sketch." : "");

    private string Effect()
    {
        var retry = results.DropAndRetry;
        var floor = results.Floor;
        var limit = floor.ReachedK == 1 ? "" : OutOfReach(floor);
        return $"The rewrite brings {Share(_best.ReachedK)} of them to {KItems} or more, with a median of "
            + $"{Number(_best.MedianResults)}.{limit} The results lie at a mean distance of {Distance(_best.MeanDist)} "
            + $"from what was asked, where the best possible is {Distance(floor.MeanDist)}. Dropping a filter and "
            + $"asking the index again gives {Distance(retry.MeanDist)}, with a median of "
            + $"{Number(retry.MedianResults)} results and on average {Format(retry.MeanSteps, "0.0")} more trips to "
            + "the index.";
    }

    private string OutOfReach(Score floor)
    {
        var share = floor.ReachedK == 0 ? "any" : Share(1 - floor.ReachedK);
        var limits = _workload.WithWords > 0 ? "words, locks or limits" : "locks or limits";
        var cause = results.Tables.Any(table => table.FallShort > 0 && SizeOf(table) < _workload.MaxK)
            ? $"the table has too few {_workload.Unit}s: try a smaller k"
            : $"their {limits} leave too few {_workload.Unit}s";
        return $" No rewrite could do that for {share} of them, because {cause}.";
    }

    private int SizeOf(TableSummary table) => _workload.ByProduct > 0 ? table.Products ?? table.Items : table.Items;

    private IEnumerable<string> Advice()
    {
        yield return _best.Setting == Recommendation.DefaultOf(results.Runs)
            ? $"Keep the defaults ({RequestFields}): no other setting does more than 1% better."
            : $"Use {RequestFields}, which does best here. The defaults reach k for {Share(Defaults.ReachedK)}, at "
                + $"{Distance(Defaults.MeanDist)}.";

        if (!results.HasExactAlgorithms)
        {
            yield return "With \"joint\": false only the paper's algorithms can run, on estimates. Remove it to "
                + "compare tightest and nearest.";
        }

        if (_workload.WithWords > 0)
        {
            yield return $"The paper's algorithms ignore words, which {Figures.Queries(_workload.WithWords)} had.";
        }

        if (StalenessExperiment.Remedy(results.Staleness, TypicalLoss) is { Headroom: > 0 and var headroom })
        {
            var ask = _workload.MinK == _workload.MaxK
                ? $"k = {Number(StalenessExperiment.WithHeadroom(_workload.MinK, headroom))} to be safe for "
                    + $"{_workload.K}"
                : $"{Share(headroom)} more than you need";
            yield return $"If {Share(TypicalLoss)} of the {_workload.Unit}s can go between builds, ask for {ask}.";
        }
    }

    private Run Defaults => results[Recommendation.DefaultOf(results.Runs)];
}
