using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Engines.Backends;
using RewriteService.Engines.Dialects;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tables;
using RewriteService.Telemetry;

namespace RewriteService.Search;

internal sealed class SearchEndpoint(TableStore store, RewriteRunner runner, TableBackends backends)
{
    public Send? TryAnswer(Turn turn) => TrySearch(turn, answer => answer);

    /// <summary>Every variant that passes the filter, even if that was relaxed to reach k products.</summary>
    public Send? TryListVariants(Turn turn) => TrySearch(
        turn,
        answer => answer with { Query = answer.Query.With(answer.Query.Options with { CountBy = CountBy.Item }) });

    private Send? TrySearch(Turn turn, Func<Answer, Answer> toRun)
    {
        Faults faults = new();
        var request = RequestReader.Read(turn.Body, faults);
        var dialect = Dialect.Find(request.Dialect, faults);
        var page = PageOf(request, faults);
        var tables = store.Current;
        if (RewriteRunner.TryResolve(turn, tables, request, faults) is not { } query)
        {
            return null;
        }

        var backend = backends.For(tables.LoadedAs(query.Table));
        if (runner.TryRewrite(turn, query, dialect, isRanked: true) is not { } rewrite)
        {
            return null;
        }

        return async (response, deadline) =>
        {
            ServerTiming.Report(response, rewrite.Duration);
            var result = await backend.SearchAsync(toRun(rewrite.Answer), page, deadline.Token);
            await response.WriteJsonAsync(new SearchResponse(rewrite, result), SearchJson.Default.SearchResponse);
        };
    }

    private static Page PageOf(RewriteRequest request, Faults faults)
    {
        var room = Limits.MaxSearchWindow - request.From;
        if (request.Size > room)
        {
            faults.Expected(
                "from",
                $"from + size to be at most {Limits.MaxSearchWindow}",
                $"{request.From + request.Size}",
                FaultCodes.LimitExceeded);
        }

        return new Page(request.From, request.Size ?? Math.Min(request.Options.K, Math.Min(Limits.MaxPageSize, room)));
    }
}
