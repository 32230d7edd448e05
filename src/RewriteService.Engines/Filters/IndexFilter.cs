using RewriteService.Core.Answers;

namespace RewriteService.Engines.Filters;

/// <param name="Match">Never empty.</param>
/// <param name="IsExclusion">Admits every item but the matching ones, so also those that lack the field.</param>
internal sealed record Clause(Match Match, bool IsExclusion);

/// <summary>An answer's filter in the index's own names, types and units, which is all that a dialect needs to know.</summary>
internal sealed class IndexFilter
{
    private readonly List<Clause> _clauses = [];

    /// <param name="fit">Narrows each match to what the engine can hold.</param>
    public IndexFilter(Answer answer, Func<Match, Match>? fit = null)
    {
        foreach (var term in answer.Terms.Where(term => !term.IsAny))
        {
            var field = IndexField.Of(term.Attribute);
            var match = (term.Values ?? term.Exclude) is { } values
                ? field.OneOf(values)
                : field.Between(term.Min ?? double.NegativeInfinity, term.Max ?? double.PositiveInfinity);
            match = fit?.Invoke(match) ?? match;
            if (!match.IsEmpty)
            {
                _clauses.Add(new Clause(match, term.Exclude is not null));
            }
            else if (term.Exclude is null)
            {
                Unsatisfiable ??= field;
            }
        }
    }

    /// <summary>A field that can hold none of the values asked of it. The filter must then match nothing.</summary>
    public IndexField? Unsatisfiable { get; }

    /// <summary>
    /// All must hold; with none, every item matches. Where a field is <see cref="Unsatisfiable"/> they contradict each other,
    /// so an empty set cannot turn into no filter, even in a language with no word for false.
    /// </summary>
    public IReadOnlyList<Clause> Clauses => Unsatisfiable?.Placeholder() is { } match ? [new(match, false), new(match, true)] : _clauses;
}
