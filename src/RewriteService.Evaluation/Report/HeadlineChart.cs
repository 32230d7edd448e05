using OxyPlot;
using RewriteService.Evaluation.Conclusions;
using RewriteService.Evaluation.Report.Charts;
using RewriteService.Evaluation.Results;
using static RewriteService.Evaluation.Formatting.Figures;

namespace RewriteService.Evaluation.Report;

/// <summary>The one chart that sums an evaluation up: each method's Mean-Dist, and how often it reaches k.</summary>
internal static class HeadlineChart
{
    public const string Title = "How far the results are from what was asked";

    public static PlotModel Plot(EvaluationResults results, double labelRoom)
    {
        Bar[] bars =
        [
            .. Comparison.Methods(results).Select(method => new Bar(
                method.Name,
                Palette.Of(method),
                method.Score.MeanDist,
                $"{Distance(method.Score.MeanDist)}, "
                    + (method.Name == Comparison.Floor
                        ? "the k nearest"
                        : $"reaches k for {Share(method.Score.ReachedK)}"))),
        ];
        return Plots.Bars(
            Scale.Covering("Mean-Dist (lower is better)", 0, bars.Max(bar => bar.Value)), bars, labelRoom);
    }

    /// <summary>With a heading that says what was measured, since the file will be seen away from its report.</summary>
    public static string Standalone(EvaluationResults results)
    {
        var workload = results.Workload;
        var catalog = results.Tables is [var only]
            ? string.Concat(only.Name.Take(40).Where(System.Xml.XmlConvert.IsXmlChar))
            : $"{results.Tables.Count} tables";
        var plot = Plot(results, labelRoom: 0.42);
        (plot.Title, plot.TitleFontSize, plot.TitlePadding, plot.Padding) =
            (Title, 16, 8, new OxyThickness(20, 16, 20, 16));
        plot.TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView;
        plot.SubtitleFontSize = 12.5;
        plot.Subtitle = $"{catalog}: {results.Size}, "
            + $"{Queries(workload.Evaluated, workload.Generated ? "generated " : "")} with fewer than "
            + $"{workload.K} matches";
        return Svg.Standalone(plot, Title, 760, 370);
    }
}
