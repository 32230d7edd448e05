using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Conclusions;

/// <summary>What a reader should know before trusting the figures.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(Workload workload, Audit audit, QueryLog? log)
    {
        if (audit.Disagreements > 0)
        {
            yield return $"The service's own figures differ from the rows' in {Figures.Number(audit.Disagreements)} of "
                + $"{Figures.Count(audit.Answers, "answer")}. Either the catalog changed during the run, or the "
                + "service has a fault. Every figure here is the rows'.";
        }

        if (workload.BadLines.Count > 0)
        {
            yield return $"{Figures.Count(workload.BadLines.Count, "line")} of {workload.Log} could not be used. "
                + "results.json lists each one under workload.badLines.";
        }

        if (workload.WithoutConditions > 0)
        {
            yield return $"The figures leave out {Figures.Queries(workload.WithoutConditions)} in which no word names "
                + "a value in the catalog, since that leaves nothing to relax.";
        }

        if (log is { IsNamedAsSpreadsheet: true })
        {
            yield return $"Each line of {log.Name} was read whole, as a shopper's words. Remove any header and any "
                + "other columns.";
        }
    }

    public static IEnumerable<string> Of(Relevance? relevance)
    {
        if (relevance is { UnknownItems: > 0 })
        {
            yield return $"The catalog lacks {Figures.Count(relevance.UnknownItems, "item")} of {relevance.Labels}. "
                + "No search can find what is not there, so both scores are lower than they could be.";
        }

        if (relevance is { QueriesWithoutGain: > 0 })
        {
            yield return $"The scores leave out {Figures.Queries(relevance.QueriesWithoutGain)} for which "
                + $"{relevance.Labels} has no relevant item.";
        }
    }
}
