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
    public static int CodeOfSpelling(this ValueDomain domain, Scalar value) =>
        domain.Find(value) is var code && (code >= 0 || !domain.IsBoolean) ? code : domain.CodesOf(value).FirstOrDefault(-1);

    /// <summary>The codes of those spellings that the catalog has.</summary>
    public static IEnumerable<int> CodesOfSpellings(this ValueDomain domain, IEnumerable<Scalar> values) =>
        values.Select(domain.CodeOfSpelling).Where(code => code >= 0);

    public static IEnumerable<int> Codes(this CodeRange range) =>
        range.IsEmpty ? [] : Enumerable.Range(range.First, range.Last - range.First + 1);
}
