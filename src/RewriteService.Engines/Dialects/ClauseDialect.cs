using System.Text.Json.Nodes;
using RewriteService.Core.Answers;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;

namespace RewriteService.Engines.Dialects;

/// <summary>What is known while one answer is being written.</summary>
internal sealed record Draft(Table Table, IndexFilter Filter, Signal[] Signals, List<string> Warnings)
{
    /// <summary>The words, once they are written.</summary>
    public JsonNode? Match { get; init; }
}

/// <summary>What an engine can do within one of the variants that are nested in a product.</summary>
internal enum Nesting
{
    None,
    Filters,
    FiltersAndRanks,
}

/// <summary>A dialect that writes each part of a translation on its own. Each part is one method to override.</summary>
internal abstract class ClauseDialect(string name) : Dialect(name)
{
    /// <summary>Null if the engine tells apart all the texts that we do.</summary>
    protected virtual Folding? Folding => null;

    /// <summary>What to tell a user whose values the engine merges.</summary>
    protected virtual string MergeRemedy => "Rename one in the catalog, or make one an alias of the other.";

    protected virtual Nesting Nesting => Nesting.None;

    /// <summary>Whether the engine has a type for dates.</summary>
    protected virtual bool HasDates => true;

    public sealed override Translation Translate(Answer answer) => Translate(answer, idField: null, productField: null);

    /// <param name="idField">Where the index holds the ids, if not under the name of the id column.</param>
    /// <param name="productField">The same for the products' keys.</param>
    public Translation Translate(Answer answer, string? idField, string? productField)
    {
        List<string> warnings = [];
        var clauses = new IndexFilter(answer, clause => Fit(clause, warnings), idField, HasDates);
        var draft = new Draft(answer.Query.Table, clauses, Rankable(Signal.Of(answer, HasDates), warnings), warnings);
        var filter = Filter(draft);
        if (IndexWords.Of(answer) is { } words)
        {
            draft = draft with { Match = IfExpressible("match", draft, () => Words(draft, words)) };
            WarnOfVariants(draft, words);
        }

        var ranking = draft.Signals.Length == 0 ? null : IfExpressible("ranking", draft, () => Ranking(draft));
        var grouping = answer.Query.CountsProducts
            ? IfExpressible("grouping", draft, () => Products(draft, productField))
            : null;
        WarnOfMerges(draft);
        WarnOfDates(draft);
        WarnOfVariants(draft, answer.Query.CountsProducts);
        return new Translation(filter, ranking) { Match = draft.Match, Grouping = grouping, Warnings = warnings };
    }

    /// <summary>Narrows a clause's match to what the engine can hold.</summary>
    protected virtual Match Fit(Clause clause, List<string> warnings) => clause.Match;

    /// <exception cref="RequestException">The filter cannot be written.</exception>
    protected abstract JsonNode Filter(Draft draft);

    /// <summary>Null where the engine has no means to rank these signals.</summary>
    /// <exception cref="RequestException">It has the means, but these values or names do not fit them.</exception>
    protected virtual JsonNode? Ranking(Draft draft) => null;

    /// <summary>Null if no word is required, and the engine cannot rank by the others.</summary>
    /// <exception cref="RequestException">The words cannot be written.</exception>
    protected abstract JsonNode? Words(Draft draft, IndexWords words);

    /// <summary>One hit for each key, from an index of variants.</summary>
    /// <exception cref="RequestException">The engine has no means.</exception>
    protected abstract JsonObject Grouping(Draft draft, IndexField key);

    protected static string Spaced(IEnumerable<IndexWord> words) => string.Join(' ', words.Select(word => word.Text));

    protected void WarnOfUnranked(Draft draft, IndexWord[] words)
    {
        if (words.Length > 0)
        {
            draft.Warnings.Add(
                $"{Name} cannot rank by the dropped or unwanted words: {Faults.Shorten(Spaced(words))}.");
        }
    }

    protected static string Group(string joiner, IEnumerable<string> parts)
    {
        string[] all = [.. parts];
        return all is [var only] ? only : $"({string.Join(joiner, all)})";
    }

    /// <summary>A number as digits, or a date as an instant.</summary>
    protected static string Bound(IndexField field, double bound) =>
        field.Type == FieldType.Date ? DateField.Instant(bound) : Numbers.Plain(bound);

    protected static string LatLon(GeoPoint point, string separator = ", ") =>
        $"{Numbers.Plain(point.Lat)}{separator}{Numbers.Plain(point.Lon)}";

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
    protected void WarnPast(int safe, Draft draft, int cost, string what = "filter")
    {
        if (cost > safe)
        {
            draft.Warnings.Add($"The {what} has {cost} clauses, and {Name} may refuse more than {safe}.");
        }
    }

    /// <summary>Only a filter that cannot be written costs the answer.</summary>
    private static JsonNode? IfExpressible(string part, Draft draft, Func<JsonNode?> write)
    {
        try
        {
            return write();
        }
        catch (RequestException refusal)
        {
            draft.Warnings.Add($"There is no {part}, because {refusal.Faults[0].Message}");
            return null;
        }
    }

    private JsonObject Products(Draft draft, string? productField) => IndexProducts.AreDocuments(draft.Table)
        ? []
        : Grouping(draft, IndexProducts.KeyOf(draft.Table, productField)!);

    private Signal[] Rankable(Signal[] signals, List<string> warnings)
    {
        var isLost =
            signals.ToLookup(signal => signal.Field.NestedIn is not null && Nesting != Nesting.FiltersAndRanks);
        warnings.AddRange(isLost[true].Select(signal =>
            $"The ranking leaves out '{signal.Field.Label}', because {Name} cannot rank by the matching variant."));
        return [.. isLost[false]];
    }

    private void WarnOfDates(Draft draft) => draft.Warnings.AddRange(
        from field in draft.Filter.Clauses.Select(clause => clause.Match.Field).OfType<SpelledNumberField>().Distinct()
        where field.Attribute.Definition.EffectiveFieldType == FieldType.Date
        select $"{Name} has no type for dates, so the filter lists those of '{field.Label}' as ISO text. "
            + "Set \"fieldType\" to text, seconds or milliseconds, as the index holds them.");

    private void WarnOfVariants(Draft draft, bool countsProducts)
    {
        if (!draft.Table.Definition.IsNested || Nesting == Nesting.None)
        {
            draft.Warnings.AddRange(draft.Filter.WarningsOfFlatVariants(Name));
        }

        if (!countsProducts && IndexProducts.AreDocuments(draft.Table))
        {
            draft.Warnings.Add($"The counts are of variants, but {Name} holds a document for each product.");
        }
    }

    /// <summary>
    /// Each word is looked for alone, and only an engine that ranks by variant joins it to the filter.
    /// </summary>
    private void WarnOfVariants(Draft draft, IndexWords words)
    {
        var isJoined = draft.Table.Definition.IsNested && Nesting == Nesting.FiltersAndRanks;
        var ofFilter = !isJoined && draft.Filter.Clauses.Any(clause => clause.Match.Field.IsOfVariants) ? 1 : 0;
        if (ofFilter + words.Required.Count(choices => choices.Any(words.IsOfVariants)) > 1)
        {
            draft.Warnings.Add($"{Name} may find a word in another variant, and more products than were counted.");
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
