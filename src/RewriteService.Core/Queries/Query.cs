using RewriteService.Core.Algorithms;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;
using RewriteService.Core.Words;

namespace RewriteService.Core.Queries;

/// <summary>A request that has been checked against its table and is ready to rewrite.</summary>
public sealed class Query
{
    private readonly Asked _asked;

    internal Query(Table table, List<Binding> bindings, Asked asked, RewriteOptions options)
    {
        Table = table;
        _asked = asked;
        Options = options;
        Algorithm = options.Algorithm ?? Algorithm.DefaultFor(table);

        // The paper's algorithms work from histograms, which know nothing of words.
        Words = Algorithm.NeedsJointHistogram ? asked.Words : null;
        TotalWeight = Words?.Weight ?? 0;
        foreach (var binding in bindings)
        {
            TotalWeight += WeightOf(binding);
        }

        TermArray = new Term[bindings.Count];
        for (var i = 0; i < TermArray.Length; i++)
        {
            var binding = bindings[i];
            TermArray[i] = new Term(binding, binding.IsLocked ? 0 : WeightOf(binding) / TotalWeight);
        }
    }

    public Table Table { get; }

    public IReadOnlyList<Term> Terms => TermArray;

    public RewriteOptions Options { get; }

    public Algorithm Algorithm { get; }

    public IReadOnlyList<string> Keywords => _asked.Keywords;

    /// <summary>Which words of the text became which condition; null if the request had no text.</summary>
    public IReadOnlyList<TextMatch>? TextMatches => _asked.TextMatches;

    internal Term[] TermArray { get; }

    /// <summary>Null unless the request has words, and the table and the algorithm can count them.</summary>
    internal WordQuery? Words { get; }

    /// <summary>Those that only break ties: where the text's words count, just the request's own.</summary>
    internal IReadOnlyList<string> UncountedKeywords => Words is null ? Keywords : _asked.OwnKeywords;

    /// <summary>That of the unlocked terms and of the words.</summary>
    internal double TotalWeight { get; }

    internal IdExclusion? ExcludedIds => _asked.ExcludedIds;

    internal IReadOnlyList<TableAttribute> Facets => _asked.Facets;

    /// <summary>
    /// The order of a search's hits. Empty if the request gave none; otherwise the distance is among the keys.
    /// </summary>
    internal IReadOnlyList<SortKey> Sort => _asked.Sort;

    /// <summary>Whether k and every count are in products.</summary>
    internal bool CountsProducts => (Options.CountBy ?? Table.Definition.CountBy) == CountBy.Product;

    /// <summary>The same conditions under other options.</summary>
    public Query With(RewriteOptions options) =>
        new(Table, [.. TermArray.Select(term => term.Binding)], _asked, options);

    private static double WeightOf(Binding binding) => binding.IsLocked ? 0 : binding.Weight * binding.Emphasis;
}

/// <summary>What a request asks for besides its conditions and its options.</summary>
internal sealed record Asked(
    IdExclusion? ExcludedIds,
    WordQuery? Words,
    IReadOnlyList<string> Keywords,
    IReadOnlyList<string> OwnKeywords,
    IReadOnlyList<TextMatch>? TextMatches,
    IReadOnlyList<TableAttribute> Facets,
    IReadOnlyList<SortKey> Sort);
