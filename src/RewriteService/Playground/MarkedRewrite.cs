using RewriteService.Core;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Guards;
using RewriteService.Rewriting;
using RewriteService.Tables;

namespace RewriteService.Playground;

/// <summary>An answer with what the page draws of each term, so that it needs no rule for what one admits.</summary>
/// <param name="Terms">In the order of the answer's attributes.</param>
internal sealed record MarkedRewrite(RewriteResponse Rewrite, MarkedTerm[] Terms)
{
    /// <summary>It chooses the facets itself, since the page learns the table only from this answer.</summary>
    public static Send? TryAnswer(Turn turn, ServedTables tables, RewriteRunner runner)
    {
        Faults faults = new();
        var request = RequestReader.Read(turn.Body, faults);
        var query = RewriteRunner.TryResolve(turn, tables, request, faults);
        if (query is null || !turn.HasRoomFor(query.Terms.Sum(term => term.Attribute.Values.Count)))
        {
            return null;
        }

        var facets = FacetsOf(query.Table, query.Terms.Select(term => term.Attribute));
        request = request with { Options = request.Options with { Facets = facets } };
        query = tables.Set.Resolve(request, faults, turn.Cancellation);
        if (runner.TryRewrite(turn, query, dialect: null, isRanked: false) is not { } rewrite)
        {
            return null;
        }

        var answer = rewrite.Answer;
        var marked = new MarkedRewrite(rewrite, [.. answer.Terms.Select(term => new MarkedTerm(term, answer))]);
        return (response, _) => response.WriteJsonAsync(marked, PlaygroundJson.Default.MarkedRewrite);
    }

    private static string[] FacetsOf(Table table, IEnumerable<TableAttribute> asked)
    {
        var countable = asked.Union(table.Attributes).Where(attribute => attribute.Kind.IsListable);
        return table.Joint is null ? [] : [.. countable.Take(Limits.MaxFacets).Select(attribute => attribute.Name)];
    }
}
