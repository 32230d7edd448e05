using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>What is known while one answer is being written.</summary>
internal sealed record Draft(IndexFilter Filter, Signal[] Signals, List<string> Warnings);

/// <summary>A dialect that writes each part of a translation on its own. Each part is one method to override.</summary>
internal abstract class ClauseDialect(string name) : Dialect(name)
{
    /// <summary>Null if the engine tells apart all the texts that we do.</summary>
    protected virtual Folding? Folding => null;

    /// <summary>What to tell a user whose values the engine merges.</summary>
    protected virtual string MergeRemedy => "Rename one in the catalog, or make one an alias of the other.";

    public sealed override Translation Translate(Answer answer) => Translate(answer, idField: null);

    /// <param name="idField">Where the index holds the ids, if not under the name of the id column.</param>
    public Translation Translate(Answer answer, string? idField)
    {
        List<string> warnings = [];
        var clauses = new IndexFilter(answer, clause => Fit(clause, warnings), idField);
        var draft = new Draft(clauses, Signal.Of(answer), warnings);
        var filter = Filter(draft);
        var ranking = draft.Signals.Length == 0 ? null : RankingIfExpressible(draft);
        WarnOfMerges(draft);
        return new Translation(filter, ranking) { Warnings = warnings };
    }

    /// <summary>Narrows a clause's match to what the engine can hold.</summary>
    protected virtual Match Fit(Clause clause, List<string> warnings) => clause.Match;

    /// <exception cref="RequestException">The filter cannot be written.</exception>
    protected abstract JsonNode Filter(Draft draft);

    /// <summary>Null where the engine has no means to rank these signals.</summary>
    /// <exception cref="RequestException">It has the means, but these values or names do not fit them.</exception>
    protected virtual JsonNode? Ranking(Draft draft) => null;

    protected static string Group(string joiner, IEnumerable<string> parts)
    {
        string[] all = [.. parts];
        return all is [var only] ? only : $"({string.Join(joiner, all)})";
    }

    protected static string Direction(bool isAscending) => isAscending ? "asc" : "desc";

    protected static string Shown(Scalar value) => $"'{Faults.Shorten(value.ToString())}'";

    protected RequestException Inexpressible(IndexField field, Scalar value, string why) =>
        Inexpressible($"the value {Shown(value)} of '{field.Label}': {why}.");

    protected RequestException Inexpressible(IndexField field, string why) =>
        Inexpressible($"the field name {Shown(field.Name)}: {why}. Set \"field\" to the name in the index.");

    /// <summary>Counts a filter's clauses as the engine does, and refuses one that the engine would.</summary>
    protected void CheckClauses(int limit, IndexFilter filter, Func<Clause, int> costOf)
    {
        var cost = filter.Clauses.Sum(costOf);
        if (cost > limit)
        {
            var largest = filter.Clauses.MaxBy(costOf)!.Match.Field;
            throw Inexpressible(
                $"a filter of {cost} clauses: the engine takes {limit}. The most are on '{largest.Label}'. "
                + "Ask for fewer values or a smaller k.");
        }
    }

    /// <summary>For an engine that has a limit, but states no figure that we could check.</summary>
    protected void WarnPast(int safe, Draft draft, Func<Clause, int> costOf)
    {
        var cost = draft.Filter.Clauses.Sum(costOf);
        if (cost > safe)
        {
            draft.Warnings.Add($"The filter has {cost} clauses, and {Name} may refuse more than {safe}.");
        }
    }

    /// <summary>A ranking names values that the filter does not. One that fails must not cost the answer.</summary>
    private JsonNode? RankingIfExpressible(Draft draft)
    {
        try
        {
            return Ranking(draft);
        }
        catch (RequestException refusal)
        {
            draft.Warnings.Add($"There is no ranking, because {refusal.Faults[0].Message}");
            return null;
        }
    }

    private void WarnOfMerges(Draft draft)
    {
        foreach (var match in draft.Filter.Clauses.Select(clause => clause.Match))
        {
            if (Folding?.TwinsIn(match) is var (value, twin))
            {
                draft.Warnings.Add(
                    $"{Name} takes {Shown(value)} and {Shown(twin)} of '{match.Field.Label}' for one value, "
                    + $"so it may find other items than were counted. {MergeRemedy}");
            }
        }
    }
}
