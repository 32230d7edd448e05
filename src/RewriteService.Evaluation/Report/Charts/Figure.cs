using OxyPlot;

namespace RewriteService.Evaluation.Report.Charts;

/// <summary>A chart on the page, with the table of its figures folded away beneath it.</summary>
internal static class Figure
{
    private const int Width = 500;
    private const int Height = 350;

    /// <param name="table">Null where the page shows the figures beside the chart.</param>
    public static Html Of(string title, PlotModel plot, Html? table, int width = Width, int height = Height) => Html.Of($"""
        <figure{(width > Width ? new Html(" class=\"wide\"") : Html.None)}>
        <figcaption>{title}</figcaption>
        <div class="scroll">{Svg.Inline(plot, title, width, height)}</div>
        {(table is { } figures ? Html.Of($"<details><summary>Figures</summary>{figures}</details>") : Html.None)}
        </figure>

        """);

    /// <param name="format">Writes a y value in the table.</param>
    public static Html Lines(
        string title, Scale x, Scale y, IReadOnlyList<double> xs, IReadOnlyList<Curve> curves, Func<double, string> format)
    {
        var rows = xs.Select((value, i) => curves.Select(curve => format(curve.Values[i])).Prepend(x.Label(value)));
        return Of(title, Plots.Lines(x, y, xs, curves), Html.Table([x.Title, .. curves.Select(curve => curve.Name)], rows));
    }

    public static Html Card(string title, Html content) => Html.Of($"<figure><figcaption>{title}</figcaption>{content}</figure>\n");

    public static Html Grid(params IEnumerable<Html> figures) => Html.Of($"<div class=\"grid\">\n{figures}</div>\n");
}
