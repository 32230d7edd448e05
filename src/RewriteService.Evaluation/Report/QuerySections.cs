using RewriteService.Evaluation.Report.Charts;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Report;

/// <summary>The parts of the report that name single queries and values.</summary>
internal sealed class QuerySections(EvaluationResults results)
{
    private const int BadLinesShown = 50;

    public static Html Losses(Relevance relevance) => Html.Section(
        "relevance",
        "Where keyword search does better",
        $"The queries of {relevance.Labels} that lose most to plain BM25 on the same catalog. The measure is nDCG@10: "
            + "1 is the best order that the labels know. A hit with no label counts as irrelevant, which favours the "
            + "engine whose results were labelled.",
        relevance.WorstQueries.Count == 0 ? Html.Of($"<p class=\"quiet\">No query does worse.</p>") : Html.Table(
            ["Query", "Rewritten as", "/search", "Keyword search"],
            relevance.WorstQueries
                .Select(loss => new[] { loss.Query, loss.Rewrite, Ndcg(loss.Ndcg), Ndcg(loss.KeywordSearch) }),
            textColumns: 2));

    public Html Worst() => Html.Section(
        "worst",
        "The worst queries",
        $"The farthest results under the recommended settings, with the {results.Workload.Unit}s found before and "
            + "after. Where Mean-Dist is close to the floor, the catalog has nothing nearer, or the distances do not "
            + "know that two values are alike.",
        Html.Table(
            [
                results.Workload.Generated ? "No." : "Line",
                "Asked for", "Rewritten as", "Before", "After", "Mean-Dist", "Floor",
            ],
            results.WorstQueries.Select(worst => new[]
            {
                Format(worst.Line, "0"), InTable(worst.Table, worst.Query), worst.Rewrite, Number(worst.OriginalCount),
                Number(worst.Count),
                Distance(worst.MeanDist), Distance(worst.Floor),
            }),
            textColumns: 3));

    public Html Gaps() => Html.Section(
        "gaps",
        "What the catalog lacks",
        results.Workload.Generated
            ? "These queries were generated from the catalog's own values, so this is not demand. With a real log, it "
                + "is a list for the buyer."
            : "What is asked for most often and is not there, over the whole log. A number counts as missing if no "
                + "item is within 1% of it.",
        Figure.Grid(
            GapList("Values that no item has", results.Gaps.Values, "Every requested value is in the catalog."),
            GapList(
                "Values that are there, but never together",
                results.Gaps.Pairs,
                "Every requested pair is in the catalog."),
            results.Gaps.Words.Count == 0 ? Html.None
                : GapList("Words that name nothing: missing stock, or a missing alias", results.Gaps.Words, "")));

    /// <summary>Where the figures come from, with whatever could not be used or did not add up.</summary>
    public Html Method()
    {
        var audit = results.Recount;
        var badLines = results.Workload.BadLines;
        var agreement = audit.Disagreements switch
        {
            _ when !results.HasExactAlgorithms =>
                "Without a joint histogram the service gives no counts of its own to compare.",
            0 => "The service's own counts and mean distances agreed every time.",
            var some => $"The service's own figures differed for {Number(some)}.",
        };
        return Html.Section(
            "method",
            "How this was measured",
            $"Each of the {Count(audit.Answers, "answer")} ({Queries(results.Workload.Evaluated)} under "
                + $"{results.Runs.Count} settings) was recounted by applying its filter to the catalog's rows. "
                + $"{agreement} results.json has every run.",
            Html.Table(
                ["Table", "Snapshot", "Items", "Attributes", "Queries", "Fall short"],
                results.Tables.Select(table => new[]
                {
                    table.Name, table.Snapshot, Number(table.Items), Number(table.Attributes), Number(table.Queries),
                    Number(table.FallShort),
                }),
                textColumns: 2),
            audit.Examples.Count == 0 ? Html.None : Titled("Where the service and the rows disagree", Html.Table(
                ["Line", "Query", "Settings", "Field", "Service", "Rows"],
                audit.Examples.Select(example => new[]
                {
                    Format(example.Line, "0"), example.Query, example.Setting, example.Field,
                    Format(example.Service, "0.######"), Format(example.Rows, "0.######"),
                }),
                textColumns: 4)),
            badLines.Count == 0 ? Html.None : Titled(
                "Lines that could not be used" + (badLines.Count > BadLinesShown ? $": the first {BadLinesShown}" : ""),
                Html.Table(
                    ["Line", "Fault"],
                    badLines.Take(BadLinesShown).Select(bad => new[] { Format(bad.Line, "0"), bad.Fault }),
                    textColumns: 2)));
    }

    private static Html Titled(string title, Html content) => Html.Of($"<h3>{title}</h3>\n{content}\n");

    private Html GapList(string title, IReadOnlyList<Gap> gaps, string ifNone)
    {
        var content = gaps.Count == 0
            ? Html.Of($"<p class=\"quiet\">{ifNone}</p>")
            : Html.Table(
                ["Requested", "Queries"],
                gaps.Select(gap => new[] { InTable(gap.Table, gap.Requested), Number(gap.Queries) }));
        return Figure.Card(title, content);
    }

    private string InTable(string? table, string text) =>
        table is not null && results.Tables.Count > 1 ? $"{text} (in {table})" : text;
}
