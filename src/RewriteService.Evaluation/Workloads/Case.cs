using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Recounting;

namespace RewriteService.Evaluation.Workloads;

/// <summary>One query that the experiments are run on.</summary>
/// <param name="Line">Its line in the log, or its place among the generated queries.</param>
/// <param name="OriginalCount">The items that it matches as asked, counted from the rows.</param>
internal sealed record Case(int Line, RewriteRequest Request, Query Query, CatalogRows Rows, int OriginalCount)
{
    public int K => Query.Options.K;

    /// <summary>The query for a person to read: the words as typed, if they are all there is, or else its conditions.</summary>
    public string Description => Request is { Text: { } text, Query.Count: 0 } ? text : string.Join("; ", Query.Terms.Select(Describe));

    public static string Describe(Term term) => $"{term.Attribute.Name}: {Wanted(term)}{(term.IsLocked ? " (locked)" : "")}";

    public static string Wanted(Term term) => term.Requested switch
    {
        { Exclude: { } excluded } => "not " + string.Join(", ", excluded),
        { Values: { } values } => string.Join(" or ", values),
        { Min: { } min, Max: { } max } => $"{min} to {max}",
        { Min: { } min } => $"from {min}",
        var condition => $"up to {condition.Max}",
    };
}
