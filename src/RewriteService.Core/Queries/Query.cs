using RewriteService.Core.Algorithms;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;

namespace RewriteService.Core.Queries;

/// <summary>A request that has been checked against its table and is ready to rewrite.</summary>
public sealed class Query
{
    private readonly Asked _asked;

    internal Query(Table table, Asked asked, RewriteOptions options)
    {
        Table = table;
        _asked = asked;
        Options = options;
        Algorithm = options.Algorithm ?? Algorithm.DefaultFor(table);

        var weight = 0.0;
        foreach (var binding in asked.Bindings)
        {
            weight += binding.IsLocked ? 0 : binding.Weight;
        }

        TermArray = new Term[asked.Bindings.Count];
        for (var i = 0; i < TermArray.Length; i++)
        {
            var binding = asked.Bindings[i];
            TermArray[i] = new Term(binding, binding.IsLocked ? 0 : binding.Weight / weight);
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

    internal IdExclusion? ExcludedIds => _asked.ExcludedIds;

    /// <summary>Whether k and every count are in products.</summary>
    internal bool CountsProducts => (Options.CountBy ?? Table.Definition.CountBy) == CountBy.Product;

    /// <summary>The same conditions under other options.</summary>
    public Query With(RewriteOptions options) => new(Table, _asked, options);
}

/// <summary>All that a request asks for, whatever its options.</summary>
internal sealed record Asked(
    List<Binding> Bindings, IdExclusion? ExcludedIds, IReadOnlyList<string> Keywords, IReadOnlyList<TextMatch>? TextMatches);
