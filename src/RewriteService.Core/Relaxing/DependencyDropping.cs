using RewriteService.Core.Queries;
using RewriteService.Core.Requests;

namespace RewriteService.Core.Relaxing;

/// <summary>The paper's preprocessing: where one requested value implies another, drop one of the two.</summary>
internal static class DependencyDropping
{
    /// <summary>
    /// A bit for each term to drop. Never both sides of a pair, and never a term that is locked or bounded.
    /// </summary>
    public static ulong Choose(Query query)
    {
        var terms = query.TermArray;
        var handling = query.Options.Dependencies;
        ulong dropped = 0;
        for (var i = 0; handling != DependencyHandling.Keep && i < terms.Length; i++)
        {
            ulong implies = 0, implied = 0;
            for (var other = 0; other < terms.Length; other++)
            {
                implies |= Implies(query, terms[i], terms[other]) ? 1UL << other : 0;
                implied |= Implies(query, terms[other], terms[i]) ? 1UL << other : 0;
            }

            var isThatSide = (handling == DependencyHandling.DropDeterminant ? implies : implied) != 0;
            var hasDroppedPartner = ((implies | implied) & dropped) != 0;
            if (isThatSide && !hasDroppedPartner && terms[i] is { IsLocked: false, Measure.MaxDistance: >= 1 })
            {
                dropped |= 1UL << i;
            }
        }

        return dropped;
    }

    private static bool Implies(Query query, Term determinant, Term dependent) =>
        OnlyCode(determinant) is { } given
        && OnlyCode(dependent) is { } code
        && query.Table.FindDependency(determinant.Attribute, dependent.Attribute)?.Holds(given, code) == true;

    private static int? OnlyCode(Term term) =>
        term.Exact is { IsInverted: false, Size: 1 } ? term.Exact.Ranges[0].First : null;
}
