using System.Diagnostics;
using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Tables;

namespace RewriteService.Rewriting;

/// <summary>The steps that /rewrite and /search share. Each returns null if it is too much for the turn.</summary>
internal sealed class RewriteRunner(RewriteTelemetry telemetry)
{
    private const int MaxOrdinaryK = 1000;
    private const int MaxOrdinarySteps = 1000;

    /// <exception cref="RequestException">The request has faults.</exception>
    public static Query? TryResolve(Turn turn, ServedTables tables, RewriteRequest request, Faults faults)
    {
        // A flood of these would otherwise each use up an ordinary turn's work before giving up.
        var asksForMuch = request.Options is { K: > MaxOrdinaryK } or { MaxSteps: > MaxOrdinarySteps };
        var mustWait = request.Text is not null && !tables.Lexicons.IsCompletedSuccessfully;
        var fits = turn.IsHeavy || !(asksForMuch || mustWait);
        return fits ? tables.Resolve(request, faults, turn.Cancellation) : null;
    }

    /// <param name="isRanked">Whether a dialect or a backend will put the matches in order.</param>
    /// <exception cref="RequestException">The dialect cannot express the answer.</exception>
    public RewriteResponse? TryRewrite(Turn turn, Query query, Dialect? dialect, bool isRanked)
    {
        using var activity = RewriteTelemetry.StartActivity();
        var started = Stopwatch.GetTimestamp();
        var answer = Rewriter.TryRewrite(query, turn.WorkLimit, turn.Cancellation);
        var duration = Stopwatch.GetElapsedTime(started);
        if (answer is null || !turn.HasRoomFor(ValuesOf(answer, isRanked)))
        {
            return null;
        }

        telemetry.Record(activity, answer, duration);
        return new RewriteResponse(answer, dialect) { Duration = duration };
    }

    private static int ValuesOf(Answer answer, bool isRanked)
    {
        var values = 0;
        for (var i = 0; i < answer.Terms.Count; i++)
        {
            values += isRanked ? ValuesRanked(answer.Terms[i]) : ValuesListed(answer.Terms[i]);
        }

        return values;
    }

    private static int ValuesListed(RelaxedTerm term) => term.Values?.Count ?? 0;

    /// <summary>A ranking may look at every value that a relaxed filter admits, even where that is a range.</summary>
    private static int ValuesRanked(RelaxedTerm term)
    {
        if (!term.IsRelaxed || term.Values is not null || term.Circle is not null)
        {
            return ValuesListed(term);
        }

        var values = term.Attribute.Values;
        var (first, last) = term.IsAny
            ? new CodeRange(0, values.Count - 1)
            : values.Between(term.Min ?? double.MinValue, term.Max ?? double.MaxValue);
        return last - first + 1;
    }
}
