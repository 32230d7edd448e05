using RewriteService.Core.Queries;
using RewriteService.Core.Requests;

namespace RewriteService.Core.Algorithms;

/// <summary>The paper's preprocessing: where one requested value implies another, drop one of the two.</summary>
internal static class DependencyDropping
{
    /// <summary>A bit for each term to drop. Never both sides of a pair, and never a term that is locked or bounded.</summary>
    public static uint Choose(Query query)
    {
        var (terms, handling) = (query.TermArray, query.Options.Dependencies);
        var dropped = 0u;
        for (var i = 0; handling != DependencyHandling.Keep && i < terms.Length; i++)
        {
            var (implies, implied) = (0u, 0u);
            for (var other = 0; other < terms.Length; other++)
            {
                implies |= Implies(query, terms[i], terms[other]) ? 1u << other : 0;
                implied |= Implies(query, terms[other], terms[i]) ? 1u << other : 0;
            }

            var isThatSide = (handling == DependencyHandling.DropDeterminant ? implies : implied) != 0;
            if (isThatSide && ((implies | implied) & dropped) == 0 && terms[i] is { IsLocked: false, Measure.MaxDistance: >= 1 })
            {
                dropped |= 1u << i;
            }
        }

        return dropped;
    }

    private static bool Implies(Query query, Term determinant, Term dependent) =>
        OnlyCode(determinant) is { } given
        && OnlyCode(dependent) is { } code
        && query.Table.FindDependency(determinant.Attribute, dependent.Attribute)?.Holds(given, code) == true;

    private static int? OnlyCode(Term term) => term.Exact is { IsInverted: false, Size: 1 } ? term.Exact.Ranges[0].First : null;
}
