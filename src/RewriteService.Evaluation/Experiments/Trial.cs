using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Recounting;
using RewriteService.Evaluation.Results;
using RewriteService.Evaluation.Workloads;

namespace RewriteService.Evaluation.Experiments;

/// <summary>What one method did for one query. The count and the Mean-Dist come from the rows.</summary>
internal readonly record struct Outcome(int Count, double MeanDist, int Steps, double Estimate = 0);

/// <summary>One query under every setting.</summary>
/// <param name="Floor">The k nearest items, as if a filter could pick out exactly those.</param>
/// <param name="Outcomes">One for each setting, in their order.</param>
internal sealed record Trial(
    Case Case, Outcome Floor, Outcome DropAndRetry, Outcome[] Outcomes, IReadOnlyList<Disagreement> Disagreements)
{
    private const double Tolerance = 1e-5;

    public static Trial Run(Case @case, IReadOnlyList<Setting> settings, CancellationToken cancellation)
    {
        using var recounter = new Recounter(@case.Rows, @case.Query);
        using var paperRecounter = @case.PaperQuery == @case.Query ? null : new Recounter(@case.Rows, @case.PaperQuery);
        var outcomes = new Outcome[settings.Count];
        List<Disagreement> disagreements = [];
        foreach (var (i, setting) in settings.Index())
        {
            var answer = Rewriter.Rewrite(@case.Under(setting, @case.K), cancellation);
            var recount = recounter.Of(answer);
            outcomes[i] = new Outcome(recount.Items, recount.MeanDist(@case.K), answer.Steps, answer.Estimate);

            // An answer is scored by all that was asked, and its figures are checked by what its algorithm was given.
            var judge = setting.IsExact ? recounter : paperRecounter ?? recounter;
            if (Difference(answer, judge) is var (field, service, rows))
            {
                disagreements.Add(
                    new Disagreement(@case.Line, @case.Description, setting.ToString(), field, service, rows));
            }
        }

        var nearest = recounter.Nearest(@case.K);
        var floor = new Outcome(nearest.Items, nearest.MeanDist(@case.K), Steps: 0);
        return new Trial(@case, floor, Retry(@case, recounter), outcomes, disagreements);
    }

    /// <summary>
    /// What a shop does without a rewrite: drop the narrowest filter or word, and ask the index again.
    /// </summary>
    private static Outcome Retry(Case @case, Recounter recounter)
    {
        var terms = @case.Query.Terms;
        var meeting = @case.Rows.Meeting(@case.Query);
        Queue<RowSet> droppable = new(meeting
            .Where((_, i) => i >= terms.Count || terms[i] is { IsLocked: false, Measure.MaxDistance: >= 1 })
            .OrderBy(@case.Rows.ItemsIn));
        List<RowSet> kept = [.. meeting];
        var recount = recounter.Of(kept);
        while (recount.Items < @case.K && droppable.TryDequeue(out var dropped))
        {
            kept.Remove(dropped);
            recount = recounter.Of(kept);
        }

        return new Outcome(recount.Items, recount.MeanDist(@case.K), Steps: meeting.Length - kept.Count);
    }

    private static (string Field, double Service, double Rows)? Difference(Answer answer, Recounter recounter)
    {
        var recount = recounter.Of(answer);
        var meanDist = recount.MeanDist(answer.Query.Options.K);
        return answer switch
        {
            { Count: { } count } when count != recount.Items => ("count", count, recount.Items),
            { OriginalCount: { } count } when count != recounter.AsAsked => ("originalCount", count, recounter.AsAsked),
            { MeanDistance: { } mean } when Math.Abs(mean - meanDist) > Tolerance => ("meanDistance", mean, meanDist),
            _ => null,
        };
    }
}
