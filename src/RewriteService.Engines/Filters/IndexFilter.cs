using RewriteService.Core.Answers;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

/// <param name="Match">Never empty.</param>
/// <param name="IsExclusion">Admits every item but the matching ones, so also those that lack the field.</param>
internal sealed record Clause(Match Match, bool IsExclusion)
{
    /// <summary>Whether a value came in by relaxing, and was not asked for.</summary>
    public Func<Scalar, bool> IsStandIn { get; init; } = _ => false;
}

/// <summary>An answer's filter in the index's own names, types and units: all that a dialect needs to know.</summary>
internal sealed class IndexFilter
{
    private readonly List<Clause> _clauses = [];

    /// <param name="fit">Narrows each clause's match to what the engine can hold.</param>
    /// <param name="idField">Where the index holds the ids, if not under the name of the id column.</param>
    /// <param name="hasDates">Whether the engine has a type for dates.</param>
    public IndexFilter(Answer answer, Func<Clause, Match> fit, string? idField, bool hasDates = true)
    {
        foreach (var clause in ClausesOf(answer, idField, hasDates))
        {
            var match = fit(clause);
            if (!match.IsEmpty)
            {
                _clauses.Add(clause with { Match = match });
            }
            else if (!clause.IsExclusion)
            {
                Unsatisfiable ??= match.Field;
            }
        }
    }

    /// <summary>A field that can hold none of the values asked of it. The filter must then match nothing.</summary>
    public IndexField? Unsatisfiable { get; }

    /// <summary>
    /// All must hold; with none, every item matches. Where a field is <see cref="Unsatisfiable"/> they contradict each
    /// other, so an empty set cannot turn into no filter, even in a language with no word for false.
    /// </summary>
    public IReadOnlyList<Clause> Clauses => Unsatisfiable?.Placeholder() is { } match
        ? [new(match, IsExclusion: false), new(match, IsExclusion: true)]
        : _clauses;

    /// <summary>The clauses on nested fields come last and as one, since they must hold within one element.</summary>
    /// <param name="nest">Joins those, given the path of their array.</param>
    public IEnumerable<T> Written<T>(Func<Clause, T> write, Func<string, IEnumerable<T>, T> nest) =>
        Clauses.GroupBy(clause => clause.Match.Field.NestedIn)
            .OrderBy(level => level.Key)
            .SelectMany(level => level.Key is null ? level.Select(write) : [nest(level.Key, level.Select(write))]);

    /// <summary>For an engine that pools the values of a product's variants.</summary>
    public IEnumerable<string> WarningsOfFlatVariants(string engine)
    {
        var clauses = _clauses.FindAll(clause => clause.Match.Field.IsOfVariants);
        if (clauses.Count > 1)
        {
            yield return $"{engine} may meet each condition with another variant, "
                + "and find more products than were counted.";
        }

        if (clauses.Find(clause => clause.IsExclusion) is { } exclusion)
        {
            yield return $"{engine} leaves out a product if any variant "
                + $"has an excluded '{exclusion.Match.Field.Label}', "
                + "so it may find fewer than were counted.";
        }
    }

    private static IEnumerable<Clause> ClausesOf(Answer answer, string? idField, bool hasDates)
    {
        foreach (var term in answer.Terms.Where(term => !term.IsAny))
        {
            yield return ClauseOf(term, AttributeField.Of(answer.Query.Table, term.Attribute, hasDates));
        }

        if (answer.Query.ExcludedIds is { } excluded)
        {
            var field = new IndexField(idField ?? excluded.Column, FieldType.Text);
            Scalar[] ids = [.. excluded.Ids.Where(id => id.Length > 0).Select(id => new Scalar(id))];
            yield return new Clause(new Match(field, ids, []), IsExclusion: true);
        }
    }

    private static Clause ClauseOf(RelaxedTerm term, AttributeField field) =>
        new(field.MatchOf(term), IsExclusion: term.Exclude is not null)
        {
            IsStandIn = held => term.IsRelaxed && field.FromIndex(held) is { } value && !term.Term.Admits([value]),
        };
}
