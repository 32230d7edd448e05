using RewriteService.Core.Algorithms;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Relaxing;
using RewriteService.Core.Relaxing.Exact;
using RewriteService.Core.Relaxing.Paper;
using RewriteService.Core.Requests;
using RewriteService.Core.Scanning;
using RewriteService.Core.Statistics;

namespace RewriteService.Core;

/// <summary>A rewrite from start to end: count, relax if that is too few, count again, and say how it went.</summary>
public static class Rewriter
{
    private static readonly Dictionary<Algorithm, Func<RewriteContext, Relaxation>> Relax = new()
    {
        [Algorithm.Tightest] = TightestRewrite.Relax,
        [Algorithm.Nearest] = NearestRewrite.Relax,
        [Algorithm.Greedy] = GreedyRewrite.Relax,
        [Algorithm.Dp] = DpRewrite.Relax,
        [Algorithm.Removal] = AttributeRemoval.Relax,
    };

    /// <exception cref="OperationCanceledException">The caller went away.</exception>
    public static Answer Rewrite(Query query, CancellationToken cancellation = default) =>
        Rewrite(query, new WorkMeter(cancellation));

    /// <summary>
    /// Null as soon as the rewrite has done more work than the limit, in the units of <see cref="WorkMeter"/>.
    /// </summary>
    internal static Answer? TryRewrite(Query query, long workLimit, CancellationToken cancellation)
    {
        try
        {
            return Rewrite(query, new WorkMeter(cancellation, workLimit));
        }
        catch (WorkLimitException)
        {
            return null;
        }
    }

    private static Answer Rewrite(Query query, WorkMeter meter)
    {
        using var workspace = Workspace.Open(query, meter);
        var context = new RewriteContext(workspace);

        var unrelaxed = context.Unrelaxed();
        var original = context.Match(unrelaxed);
        var enough = query.Options.Trigger == Trigger.Empty ? 1 : context.K;
        if (original.Reach(enough))
        {
            return Report(context, RewriteStatus.Unchanged, original, new Relaxation(unrelaxed), original);
        }

        var relaxation = query.Words is { Counts: true } ? WordRewrite.Relax(context) : Relax[query.Algorithm](context);
        relaxation = ClearEdges.Of(context, relaxation);
        var matches = context.Match(relaxation.Filter, relaxation.Tally);
        var status = matches.Reach(context.K) ? RewriteStatus.Relaxed : RewriteStatus.FallsShort;
        return Report(context, status, original, relaxation, matches);
    }

    private static Answer Report(
        RewriteContext context, RewriteStatus status, Matches original, Relaxation relaxation, Matches matches)
    {
        var terms = new RelaxedTerm[context.Terms.Length];
        var totalRelaxation = 0.0;
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = new RelaxedTerm(context.Terms[i], relaxation.Filter[i], relaxation.Deltas?[i], context.Meter);
            totalRelaxation += terms[i].Delta;
        }

        return new Answer
        {
            Query = context.Query,
            Status = status,
            Reason = status == RewriteStatus.FallsShort ? WhyShort(context, matches) : null,
            OriginalCount = original.Tally?.Items,
            Count = matches.Tally?.Items,
            Estimate = Rounding.Tidy(matches.Estimate),
            MeanDistance = matches.Tally is { } tally ? Rounding.Tidy(tally.MeanDistance(context.K)) : null,
            TotalRelaxation = Rounding.Tidy(totalRelaxation),
            Steps = context.Steps,
            Terms = terms,
            Words = context.Query.Words is { } words ? new RelaxedWords(words, relaxation.Filter.Words) : null,
            Trace = context.Trace,
            Suggestions = context.Options.Suggest ? Suggest(context, original) : null,
            Facets = context.Query.Facets.Count > 0 ? FacetCounting.Under(context, relaxation.Filter) : null,
        };
    }

    private static ShortReason WhyShort(RewriteContext context, Matches matches)
    {
        if (context.Query.Words is { MayAllGo: false }
            && context.Count(context.WordsAlone()) < Math.Min(context.K, context.CatalogSize))
        {
            return ShortReason.Words;
        }

        if (context.CatalogSize < context.K)
        {
            return ShortReason.Catalog;
        }

        if (!Matches.Reaches(context.Count(context.Widest()), context.K))
        {
            return ShortReason.Constraints;
        }

        return Matches.Reaches(matches.Estimate, context.K) ? ShortReason.Estimate : ShortReason.Budget;
    }

    /// <summary>What the request finds without each attribute that it may give up, where that is more.</summary>
    private static Suggestion[] Suggest(RewriteContext context, Matches original)
    {
        var suggestions =
            from term in Enumerable.Range(0, context.Terms.Length)
            where !context.Terms[term].IsLocked
            group term by context.Terms[term].Attribute into terms
            let filter = terms.Aggregate(context.Unrelaxed(), (filter, term) => filter.With(term, Selection.Any))
            let count = (int)Math.Round(context.Count(filter))
            where count > Math.Round(original.Size)
            orderby count descending
            select new Suggestion(terms.Key.Name, count);
        return [.. suggestions];
    }
}
