using RewriteService.Core.Answers;
using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Filters;

internal static class DomainLookup
{
    /// <summary>The codes that a requested value stands for: true also means "yes".</summary>
    public static IEnumerable<int> CodesOf(this ValueDomain domain, Scalar value)
    {
        List<int> codes = [];
        domain.FindAll(value, codes);
        return codes;
    }

    /// <summary>The code of a value as an item spells it; negative if the catalog lacks it.</summary>
    public static int CodeOfSpelling(this ValueDomain domain, Scalar value)
    {
        var code = domain.Find(value);
        return code < 0 && domain.IsBoolean ? domain.CodesOf(value).FirstOrDefault(-1) : code;
    }

    /// <summary>The codes of those spellings that the catalog has.</summary>
    public static IEnumerable<int> CodesOfSpellings(this ValueDomain domain, IEnumerable<Scalar> values) =>
        values.Select(domain.CodeOfSpelling).Where(code => code >= 0);

    /// <summary>
    /// The ranges of a filter on numbers or dates, with an open end as infinite; null if it lists values.
    /// </summary>
    public static IReadOnlyList<Interval>? Ranges(this RelaxedTerm term) => term switch
    {
        { Spans: { } spans } => spans,
        { Values: null, Exclude: null } =>
            [new(term.Min ?? double.NegativeInfinity, term.Max ?? double.PositiveInfinity)],
        _ => null,
    };

    /// <summary>The codes that a filter's values or range take in.</summary>
    public static IEnumerable<int> AdmittedCodes(this RelaxedTerm term)
    {
        var domain = term.Attribute.Values;
        return term.Ranges()?.SelectMany(range => domain.Between(range.Min, range.Max).Codes())
            ?? domain.CodesOfSpellings(term.Values!);
    }

    public static IEnumerable<int> Codes(this CodeRange range) =>
        range.IsEmpty ? [] : Enumerable.Range(range.First, range.Last - range.First + 1);
}
