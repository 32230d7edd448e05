using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Text;

namespace RewriteService.Core.Queries;

/// <summary>A request that has been checked against its table and is ready to rewrite.</summary>
public sealed class Query
{
    internal Query(Table table, Term[] terms, RewriteOptions options, IReadOnlyList<string> keywords, IReadOnlyList<TextMatch>? matches)
    {
        Table = table;
        TermArray = terms;
        Options = options;
        Keywords = keywords;
        TextMatches = matches;
        Algorithm = options.Algorithm ?? Algorithm.DefaultFor(table);
    }

    public Table Table { get; }

    public IReadOnlyList<Term> Terms => TermArray;

    public RewriteOptions Options { get; }

    public Algorithm Algorithm { get; }

    public IReadOnlyList<string> Keywords { get; }

    /// <summary>Which words of the text became which condition; null if the request had no text.</summary>
    public IReadOnlyList<TextMatch>? TextMatches { get; }

    internal Term[] TermArray { get; }

    /// <summary>The same conditions under other options.</summary>
    public Query With(RewriteOptions options) => new(Table, TermArray, options, Keywords, TextMatches);
}
