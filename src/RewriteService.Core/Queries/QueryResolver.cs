using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;

namespace RewriteService.Core.Queries;

/// <summary>Makes one query of a request's own conditions and those that were parsed from its text.</summary>
internal static class QueryResolver
{
    public static Query Resolve(Table table, RewriteRequest request, ParsedText? parsed, Faults faults)
    {
        List<Term> terms = new(request.Query.Count + (parsed?.Matches.Count ?? 0));
        for (var i = 0; i < request.Query.Count; i++)
        {
            var (name, condition) = request.Query[i];
            if (table.FindAttribute(name) is not { } attribute)
            {
                faults.Unknown(
                    FaultCodes.UnknownAttribute, "query." + name, "attribute", name, table.Attributes.Select(known => known.Name));
            }
            else if (Constrains(terms, attribute))
            {
                faults.Add(FaultCodes.DuplicateField, "query." + name, $"The attribute '{attribute.Name}' is given twice.");
            }
            else if (TermResolver.Resolve(attribute, condition, faults) is { } term)
            {
                terms.Add(term);
            }
        }

        var (keywords, matches) = parsed is null ? (request.Keywords, null) : AddText(table, parsed, terms, request.Keywords, faults);
        if (table.Joint is null && request.Options.Algorithm is { NeedsJointHistogram: true } algorithm)
        {
            faults.Add(
                FaultCodes.NeedsJointHistogram,
                "algorithm",
                $"Table '{table.Name}' was built with \"joint\": false. Expected greedy, dp or removal, but got {algorithm.Name}.");
        }

        ShareOutWeight(terms);
        return new Query(table, [.. terms], request.Options, keywords, matches);
    }

    /// <summary>The request's own conditions win. Words that find no room in the query still count as keywords.</summary>
    private static (IReadOnlyList<string> Keywords, IReadOnlyList<TextMatch>? Matches) AddText(
        Table table, ParsedText parsed, List<Term> terms, IReadOnlyList<string> given, Faults faults)
    {
        List<string> keywords = [.. given, .. parsed.Keywords];
        List<TextMatch> used = [];
        foreach (var match in parsed.Matches)
        {
            var attribute = table.FindAttribute(match.Attribute)!;
            if (Constrains(terms, attribute))
            {
                continue;
            }

            if (terms.Count == Limits.MaxAttributes)
            {
                keywords.Add(match.Words);
            }
            else if (TermResolver.Resolve(attribute, match.Condition, faults, "text") is { } term)
            {
                terms.Add(term);
                used.Add(match with { Condition = term.Requested });
            }
        }

        return (keywords, used);
    }

    private static bool Constrains(List<Term> terms, TableAttribute attribute)
    {
        foreach (var term in terms)
        {
            if (term.Attribute == attribute)
            {
                return true;
            }
        }

        return false;
    }

    private static void ShareOutWeight(List<Term> terms)
    {
        var total = 0.0;
        foreach (var term in terms)
        {
            total += term.IsLocked ? 0 : term.Weight;
        }

        foreach (var term in terms)
        {
            term.Share = term.IsLocked ? 0 : term.Weight / total;
        }
    }
}
