using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Report.Charts;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Report;

/// <summary>
/// report.html: one file with no script and nothing to fetch, so that it can be mailed or attached to a ticket.
/// </summary>
internal sealed class ReportPage(EvaluationResults results)
{
    private readonly Workload _workload = results.Workload;
    private readonly Verdict _verdict = new(results);

    public override string ToString()
    {
        var name = results.Tables.Count <= 3
            ? string.Join(", ", results.Tables.Select(table => table.Name))
            : $"{results.Tables.Count} tables";
        var queries = Queries(_workload.Queries) + (_workload.Generated ? ", generated" : $" from {_workload.Log}");
        var k = _workload.MinK == _workload.MaxK
            ? $"k = {_workload.K}"
            : $"k from {Number(_workload.MinK)} to {Number(_workload.MaxK)}";
        var notices = results.Warnings.Prepend(_verdict.GeneratedNotice).OfType<string>();
        var sections = Sections();
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Query rewriting on {name}</title>
            <style>
            {StyleSheet()}</style>
            </head>
            <body>
            <header>
            <p class="brand">RewriteService evaluation</p>
            <h1>Query rewriting on {name}</h1>
            <p class="quiet">{results.Size} · {queries} · {k}</p>
            </header>
            <main>
            {notices.Select(notice => Html.Of($"<p class=\"notice\">{notice}</p>\n"))}
            <section id="verdict">
            {(_workload.FallShort == 0 ? Html.None : Tiles())}
            <dl>{_verdict.Paragraphs.Select(paragraph =>
                Html.Of($"<dt>{paragraph.Heading}</dt><dd>{paragraph.Text}</dd>\n"))}</dl>
            </section>
            <nav aria-label="Sections">{sections.Select(section =>
                Html.Of($"<a href=\"#{section.Id}\">{section.Name}</a>"))}</nav>
            {sections.Select(section => section.Content)}
            </main>
            </body>
            </html>

            """).ToString();
    }

    private (string Id, string Name, Html Content)[] Sections()
    {
        var paper = new PaperSections(results);
        var operating = new OperatingSections(results);
        var queries = new QuerySections(results);
        (string, string, Html)[] always = [("gaps", "Gaps", queries.Gaps()), ("method", "Method", queries.Method())];
        (string, string, Html)[] judged =
            results.Relevance is { } relevance ? [("relevance", "Relevance", QuerySections.Losses(relevance))] : [];
        return _workload.FallShort == 0 ? [.. judged, .. always] :
        [
            .. judged,
            ("comparison", "Comparison", Methods()),
            ("epsilon", "Epsilon", paper.StepSize()),
            ("budget", "T", paper.Budget()),
            ("dependencies", "Dependencies", paper.Dependencies()),
            ("reach", "Reaching k", operating.Reach()),
            ("latency", "Latency", operating.Latency()),
            ("staleness", "Staleness", operating.Staleness()),
            ("paper", "The paper", paper.Findings()),
            ("worst", "Worst queries", queries.Worst()),
            .. always,
        ];
    }

    private Html Tiles()
    {
        var best = results.Recommended;
        (string Figure, string Meaning)[] tiles =
        [
            (Share(_workload.ShareShort), $"of the {(_workload.Generated ? "generated " : "")}queries find too few "
                + $"{_workload.Unit}s"),
            (Share(best.ReachedK), "of those find enough once rewritten"),
            best.TimesFloor is null
                ? (Distance(best.MeanDist), "Mean-Dist, where the best possible is 0")
                : (Times(best.TimesFloor), "the least possible distance; drop and retry is "
                    + $"{Times(results.DropAndRetry.TimesFloor)}"),
            (Time(results.LatencyMicroseconds[0].P50), "for a rewrite, at the median"),
        ];
        var items = tiles.Select(tile => Html.Of($"<li><strong>{tile.Figure}</strong> {tile.Meaning}</li>"));
        return Html.Of($"<ul class=\"tiles\">{items}</ul>");
    }

    private Html Methods() => Html.Section(
        "comparison",
        "The methods side by side",
        "Mean-Dist is the mean distance of a filter's results from the query: 0 is an exact match, 1 has nothing in "
            + $"common, and each {_workload.Unit} short of k counts as 1. The floor is that of the k nearest "
            + $"{_workload.Unit}s, which no rewrite can beat. Drop and retry is what a shop does without the service: "
            + "it drops the narrowest filter and asks the index again until there are k.",
        Figure.Grid(Figure.Of(
            HeadlineChart.Title,
            HeadlineChart.Plot(results, labelRoom: 0.26),
            Html.Table(Comparison.Headers, Comparison.Rows(results)),
            width: 1040,
            height: 310)));

    private static Html StyleSheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return new Html(reader.ReadToEnd());
    }
}
