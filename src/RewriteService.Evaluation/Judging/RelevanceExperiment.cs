using RewriteService.Core;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Results;

namespace RewriteService.Evaluation.Judging;

/// <summary>Runs an answer on an index, and gives the ids of its first hits, best first.</summary>
internal delegate IEnumerable<string?> Search(Answer answer, int hits);

/// <summary>Labels, and the search that they are to judge.</summary>
internal sealed record Judgment(Labels Labels, Search Search);

/// <summary>
/// Scores the service's ranking of each labelled query, beside that of a keyword search on the same rows.
/// </summary>
internal sealed class RelevanceExperiment(TableSet tables, JudgedCatalog catalog, Judgment judgment)
{
    private const int LossesListed = 15;

    /// <exception cref="InputException">No label names an item of the catalog.</exception>
    public int CountUnknownItems()
    {
        var named = judgment.Labels.Queries.SelectMany(query => query.Gains.Keys).Distinct().ToList();
        var unknown = named.Count(id => !catalog.Has(id));
        return unknown < named.Count ? unknown : throw new InputException(
            $"No item of {judgment.Labels.Name}, such as '{named[0]}', is in the catalog. {WhatLabelsName()}");
    }

    public JudgedRanking Judge(JudgedQuery query, RewriteOptions options, CancellationToken cancellation)
    {
        var gains = catalog.GainsOf(query);
        var baseline = Ndcg.Of(catalog.SearchKeywords(query.Text), gains);
        var request = new RewriteRequest { Text = query.Text, Options = options };
        var answer = Rewriter.Rewrite(tables.Resolve(request, new Faults(), cancellation), cancellation);
        var hits = judgment.Search(answer, Ndcg.Depth).Select(id => id is null ? null : catalog.Counted(id));
        return new JudgedRanking(query.Text, answer.Text, Ndcg.Of(hits, gains), baseline);
    }

    public Relevance Summarize(IReadOnlyList<JudgedRanking> rankings, int unknownItems)
    {
        var losses = rankings.Where(ranking => ranking.Gain < 0).OrderBy(ranking => ranking.Gain).ToList();
        return new Relevance
        {
            Labels = judgment.Labels.Name,
            Queries = rankings.Count,
            Ndcg = rankings.Average(ranking => ranking.Ndcg),
            KeywordSearch = rankings.Average(ranking => ranking.KeywordSearch),
            Margin = MarginOf([.. rankings.Select(ranking => ranking.Gain)]),
            Wins = rankings.Count(ranking => ranking.Gain > 0),
            Losses = losses.Count,
            QueriesWithoutGain = judgment.Labels.QueriesWithoutGain,
            UnknownItems = unknownItems,
            WorstQueries = [.. losses.Take(LossesListed)],
        };
    }

    /// <summary>Two standard errors of the mean; null for one query, which has no spread.</summary>
    private static double? MarginOf(double[] gains)
    {
        var mean = gains.Average();
        var squares = gains.Sum(gain => (gain - mean) * (gain - mean));
        return gains.Length > 1 ? 2 * Math.Sqrt(squares / (gains.Length - 1) / gains.Length) : null;
    }

    private string WhatLabelsName() => tables.Tables[0].Definition switch
    {
        { IdColumn: null } => "The catalog has no id column: name one under \"id\" in a table.json.",
        { IdColumn: var id, HasProducts: true } =>
            $"Expected values of its column '{id}', or with --count-by product the keys of its products.",
        { IdColumn: var id } =>
            $"Expected values of its column '{id}'. To use another, name it under \"id\" in a table.json.",
    };
}
