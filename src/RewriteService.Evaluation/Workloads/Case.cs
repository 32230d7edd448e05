using RewriteService.Core.Algorithms;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Core.Schema;
using RewriteService.Evaluation.Formatting;
using RewriteService.Evaluation.Planning;
using RewriteService.Evaluation.Recounting;

namespace RewriteService.Evaluation.Workloads;

/// <summary>One query that the experiments are run on.</summary>
/// <param name="Line">Its line in the log, or its place among the generated queries.</param>
/// <param name="OriginalCount">What it matches as asked, counted from the rows.</param>
internal sealed record Case(int Line, RewriteRequest Request, Query Query, CatalogRows Rows, int OriginalCount)
{
    public int K => Query.Options.K;

    /// <summary>
    /// What the paper's algorithms can be given of the query. It is the same object if they take all of it.
    /// </summary>
    public Query PaperQuery { get; private init; } = Query;

    /// <summary>
    /// The query for a person to read: its text as typed, if that is all, or else its words and conditions.
    /// </summary>
    public string Description => Request is { Text: { } text, Query.Count: 0, Words: null }
        ? text
        : string.Join(
            "; ", CatalogRows.WordsWantedBy(Query).Select(word => word.Text).Concat(Query.Terms.Select(Describe)));

    private RewriteRequest PaperRequest { get; init; } = Request;

    /// <summary>Finds what is left for the paper's algorithms, which refuse words and a request for products.</summary>
    public Case WithPaperQuery(TableSet tables)
    {
        if (Query.Words is not { Counts: true } && Request is { Words: null, Options.CountBy: not CountBy.Product })
        {
            return this;
        }

        var options = Request.Options with { Algorithm = Algorithm.Removal, CountBy = null };
        var request = Request with { Table = Query.Table.Name, Words = null, Options = options };
        return this with { PaperRequest = request, PaperQuery = tables.Resolve(request) };
    }

    public Query Under(Setting setting, int k)
    {
        var query = setting.IsExact ? Query : PaperQuery;
        return query.With(setting.ApplyTo(query.Options) with { K = k });
    }

    public RewriteRequest RequestUnder(Setting setting)
    {
        var request = setting.IsExact ? Request : PaperRequest;
        return request with { Options = setting.ApplyTo(request.Options) };
    }

    public static string Describe(Term term) => $"{term.Attribute.Name}: {Wanted(term)}"
        + (term.OrMissing ? " or none" : "")
        + (term.IsLocked ? " (locked)" : "");

    public static string Wanted(Term term) => term.Requested switch
    {
        { Exclude: { } excluded } => "not " + string.Join(", ", excluded),
        _ when term.Binding.Circle is var (centre, km) =>
            km > 0 ? $"within {Figures.Number(km)} km of {centre}" : $"at {centre}",
        { Values: { } values } => string.Join(" or ", values),
        { Min: { } min, Max: { } max } => $"{min} to {max}",
        { Min: { } min } => $"from {min}",
        var condition => $"up to {condition.Max}",
    };
}
