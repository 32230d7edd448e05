using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>Makes one query of a request's own conditions and those that were parsed from its text.</summary>
/// <param name="bindings">Empty, to gather them in.</param>
internal ref struct QueryResolver(Table table, Faults faults, WorkMeter meter, List<Binding> bindings)
{
    private IdExclusion? _excludedIds;

    /// <summary>How many of the bindings are of the request's own conditions. The rest are of its text.</summary>
    private int _ownBindings = int.MaxValue;

    public Query Resolve(RewriteRequest request, ParsedText? parsed)
    {
        for (var i = 0; i < request.Query.Count; i++)
        {
            Add(request.Query[i].Key, request.Query[i].Value);
        }

        _ownBindings = bindings.Count;
        var keywords = request.Keywords;
        List<TextMatch>? matches = null;
        if (parsed is not null)
        {
            List<string> leftOver = [.. keywords, .. parsed.Keywords];
            matches = AddText(parsed, leftOver);
            keywords = leftOver;
        }

        CheckOptions(request.Options);
        var words = ResolveWords(request, parsed);
        var facets = ResultsPage.Facets(table, request.Options.Facets, faults);
        var sort = ResultsPage.Sort(table, request.Options.Sort, bindings, faults);
        var asked = new Asked(_excludedIds, words, keywords, request.Keywords, matches, facets, sort);
        return new Query(table, bindings, asked, request.Options);
    }

    private static int TermsOf(Condition condition) => condition.IsCompound ? condition.Parts().Count() : 1;

    private void Add(string name, Condition condition)
    {
        var attribute = table.FindAttribute(name);
        var idColumn = table.Definition.IdColumn;
        var namesId = attribute is null && idColumn is not null && Names.Same(name, idColumn);
        if (attribute is null && !namesId)
        {
            var known = table.Attributes.Select(one => one.Name);
            faults.Unknown(FaultCodes.UnknownAttribute, "query." + name, "attribute", name, known);
        }
        else if (attribute is null ? _excludedIds is not null : Constrains(attribute))
        {
            var message = $"The attribute '{attribute?.Name ?? idColumn}' is given twice.";
            faults.Add(FaultCodes.DuplicateField, "query." + name, message);
        }
        else if (attribute is null)
        {
            _excludedIds = IdExclusion.Resolve(table, idColumn!, condition, faults);
        }
        else if (!HasRoomFor(condition))
        {
            var expected = $"at most {Limits.MaxAttributes} conditions, with one for each value of \"all\"";
            var received = $"{bindings.Count + TermsOf(condition)}";
            faults.Expected("query." + name, expected, received, FaultCodes.LimitExceeded);
        }
        else
        {
            Bind(attribute, condition, path: null);
        }
    }

    /// <summary>The request's own conditions win. Words that find no room in the query stay keywords.</summary>
    private readonly List<TextMatch> AddText(ParsedText parsed, List<string> keywords)
    {
        List<TextMatch> used = [];
        foreach (var match in parsed.Matches)
        {
            var attribute = table.FindAttribute(match.Attribute)!;
            if (Constrains(attribute) && match.Condition.Exclude is null)
            {
                continue;
            }

            if (!HasRoomFor(match.Condition))
            {
                keywords.Add(match.Words);
            }
            else if (Bind(attribute, match.Condition, "text") is { } understood)
            {
                used.Add(match with { Condition = understood });
            }
        }

        return parsed.Radius is { } radius ? [.. used, radius] : used;
    }

    /// <summary>Returns the condition as understood; null if it does not fit the attribute.</summary>
    private readonly Condition? Bind(TableAttribute attribute, Condition condition, string? path)
    {
        if (condition.IsCompound)
        {
            var fits = true;
            foreach (var part in condition.Parts())
            {
                fits &= Bind(attribute, part, path) is not null;
            }

            return fits ? condition : null;
        }

        var binding = attribute.Kind.Bind(new Asking(attribute, condition, faults, meter, path));
        if (binding is not null)
        {
            bindings.Add(binding);
        }

        return binding?.Understood;
    }

    private readonly bool HasRoomFor(Condition condition) =>
        bindings.Count + TermsOf(condition) <= Limits.MaxAttributes;

    private readonly bool Constrains(TableAttribute attribute)
    {
        for (var i = 0; i < Math.Min(bindings.Count, _ownBindings); i++)
        {
            if (bindings[i].Attribute == attribute)
            {
                return true;
            }
        }

        return false;
    }

    private readonly WordQuery? ResolveWords(RewriteRequest request, ParsedText? parsed)
    {
        var isCounted = table.Words is not null && request.Options.Algorithm?.NeedsJointHistogram != false;
        if (request.Words is not null && table.Words is null)
        {
            faults.Add(FaultCodes.NotInTable, "words", $"Table '{table.Name}' has no words. List the columns whose "
                + "words count under \"words\" in its table.json, and build it again; "
                + "or send \"keywords\", which only rank.");
        }
        else if (request.Words is not null && !isCounted)
        {
            faults.Add(FaultCodes.NeedsExactAlgorithm, "words", $"{request.Options.Algorithm} works from histograms, "
                + "which know nothing of words. Use tightest or nearest, or send \"keywords\", which only rank.");
        }

        if (!isCounted || (request.Words is null && parsed is null))
        {
            return null;
        }

        var own = request.Words is { } text ? TextParser.ParseWords(text, table) : [];
        if (own.Count > Limits.MaxWords)
        {
            faults.Expected("words", $"at most {Limits.MaxWords} words", $"{own.Count}", FaultCodes.LimitExceeded);
            return null;
        }

        // A long text was always accepted, so its words past the limit are not refused. They stay keywords.
        var words = own.Concat(parsed?.Words ?? []).DistinctBy(word => (word.Role, string.Join(' ', word.Stems)));
        var saysMore = parsed?.SaysMoreThanWords ?? false;
        QueryWord[] counted = [.. words.Take(Limits.MaxWords)];
        return WordWeights.Weigh(table.Words!, counted, bindings, _ownBindings, saysMore, parsed?.Thing);
    }

    private readonly void CheckOptions(RewriteOptions options)
    {
        if (table.Joint is null && options.Algorithm is { NeedsJointHistogram: true })
        {
            faults.Add(FaultCodes.NeedsJointHistogram, "algorithm", $"Table '{table.Name}' was built with \"joint\": "
                + $"false. Expected greedy, dp or removal, but got {options.Algorithm}.");
        }

        if (options.CountBy == CountBy.Product && table.Products is null)
        {
            faults.Add(FaultCodes.NotInTable, "countBy", $"Table '{table.Name}' has no products. Name the column that "
                + "variants share under \"product\" in its table.json, or their array under \"variants\", "
                + "and build it again.");
        }
        else if (options is { CountBy: CountBy.Product, Algorithm.NeedsJointHistogram: false })
        {
            faults.Add(FaultCodes.NeedsExactAlgorithm, "countBy", $"{options.Algorithm} works from histograms "
                + "of items, which cannot say how many products match. Use tightest or nearest, or count by item.");
        }
    }
}
