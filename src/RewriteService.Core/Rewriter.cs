using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core;

/// <summary>A rewrite from start to end: count, relax if that is too few, count again, and say honestly how it went.</summary>
public static class Rewriter
{
    /// <exception cref="OperationCanceledException">The caller went away.</exception>
    public static Answer Rewrite(Query query, CancellationToken cancellation = default)
    {
        using var scratch = Scratch.Open();
        var problem = new Problem(query, scratch, cancellation);
        var isExact = query.Table.Joint is not null;
        var unrelaxed = problem.Unrelaxed();
        var (original, originalEstimate) = Matches(problem, unrelaxed, isExact);
        var isEnough = Problem.Reaches(original, query.Options.Trigger == Trigger.Empty ? 1 : problem.K);

        var (filter, deltas, tally) = isEnough ? new Relaxation(unrelaxed, Tally: new((int)original, 0)) : query.Algorithm.Relax(problem);
        tally = isExact ? tally ?? problem.Scanner.Tally(filter) : null;
        var estimate = isEnough ? originalEstimate : problem.Estimate(filter);
        var status = isEnough ? RewriteStatus.Unchanged
            : Problem.Reaches(tally?.Items ?? estimate, problem.K) ? RewriteStatus.Relaxed
            : RewriteStatus.FallsShort;

        var terms = new RelaxedTerm[filter.Length];
        var totalRelaxation = 0.0;
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = new RelaxedTerm(problem.Terms[i], filter[i], deltas?[i]);
            totalRelaxation += terms[i].Delta;
        }

        return new Answer
        {
            Query = query,
            Status = status,
            Reason = status == RewriteStatus.FallsShort ? WhyShort(problem, estimate, isExact) : null,
            OriginalCount = isExact ? (int)original : null,
            Count = tally?.Items,
            Estimate = Rounding.Tidy(estimate),
            MeanDistance = tally is { } matched ? Rounding.Tidy(matched.MeanDistance(problem.K)) : null,
            TotalRelaxation = Rounding.Tidy(totalRelaxation),
            Steps = problem.Steps,
            Terms = terms,
            Trace = problem.Trace,
            Suggestions = query.Options.Suggest ? Suggest(problem, original, isExact) : null,
        };
    }

    /// <summary>The exact count where the table can give one, and otherwise the estimate; and the estimate too.</summary>
    private static (double Items, double Estimate) Matches(Problem problem, Selection[] filter, bool isExact)
    {
        // An estimate of zero is exact: some attribute admits no item at all.
        var estimate = problem.Estimate(filter);
        return (isExact && estimate > 0 ? problem.Scanner.Count(filter) : estimate, estimate);
    }

    private static ShortReason WhyShort(Problem problem, double estimate, bool isExact) =>
        problem.Items < problem.K ? ShortReason.Catalog
        : !Problem.Reaches(Matches(problem, problem.Widest(), isExact).Items, problem.K) ? ShortReason.Constraints
        : Problem.Reaches(estimate, problem.K) ? ShortReason.Estimate
        : ShortReason.Budget;

    private static Suggestion[] Suggest(Problem problem, double original, bool isExact)
    {
        List<Suggestion> suggestions = [];
        for (var i = 0; i < problem.Terms.Length; i++)
        {
            var filter = problem.Unrelaxed();
            filter[i] = Selection.Any;
            if (!problem.Terms[i].IsLocked && (int)Math.Round(Matches(problem, filter, isExact).Items) is var count
                && count > Math.Round(original))
            {
                suggestions.Add(new Suggestion(problem.Terms[i].Attribute.Name, count));
            }
        }

        return [.. suggestions.OrderByDescending(suggestion => suggestion.Count)];
    }
}
