using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace RewriteService.Evaluation.Report.Charts;

/// <param name="Values">One for each of the chart's x values.</param>
internal sealed record Curve(string Name, Pen Pen, IReadOnlyList<double> Values);

internal sealed record Bar(string Name, Pen Pen, double Value, string Label);

/// <summary>The three kinds of chart, in one style.</summary>
internal static class Plots
{
    public static PlotModel Lines(Scale x, Scale y, IReadOnlyList<double> xs, IEnumerable<Curve> curves)
    {
        var plot = Plot(x.ToAxis(AxisPosition.Bottom, hasGrid: false), y.ToAxis(AxisPosition.Left, hasGrid: true));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 14,
            LegendLineSpacing = 4,
            LegendSymbolLength = 20,
            LegendPadding = 0,
            LegendMargin = 12,
        });
        foreach (var curve in curves)
        {
            var series = new LineSeries
            {
                Title = curve.Name,
                Color = curve.Pen.Color,
                Dashes = curve.Pen.Dashes,
                MarkerType = curve.Pen.Marker,
                MarkerFill = curve.Pen.Color,
                MarkerSize = curve.Pen.Marker switch { MarkerType.Square => 2.8, MarkerType.Triangle => 4.2, _ => 3.2 },
                EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            };
            series.Points.AddRange(xs.Zip(curve.Values, (across, up) => new DataPoint(x.Place(across), y.Place(up))));
            plot.Series.Add(series);
        }

        return plot;
    }

    /// <param name="labelRoom">The share of the scale to leave beyond its end for the longest bar's label.</param>
    public static PlotModel Bars(Scale scale, IReadOnlyList<Bar> bars, double labelRoom)
    {
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            GapWidth = 0.55,
            AxisTickToLabelDistance = 8,
        };
        names.Labels.AddRange(bars.Select(bar => bar.Name));
        var lengths = scale.ToAxis(AxisPosition.Bottom, hasGrid: false, margin: 0);
        lengths.Maximum = Math.Max(lengths.Maximum, bars.Max(bar => bar.Value) * (1 + labelRoom));
        var plot = Plot(lengths, names);
        var series = new BarSeries();
        plot.Series.Add(series);
        foreach (var (row, bar) in bars.Index())
        {
            series.Items.Add(new BarItem(bar.Value) { Color = bar.Pen.Color });
            plot.Annotations.Add(new TextAnnotation
            {
                Text = bar.Label,
                TextPosition = new DataPoint(bar.Value, row),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Middle,
                Offset = new ScreenVector(7, 0),
                StrokeThickness = 0,
            });
        }

        return plot;
    }

    /// <summary>Points against the diagonal on which the two scales agree.</summary>
    public static PlotModel Scatter(Scale x, Scale y, Pen pen, IEnumerable<(double X, double Y)> points)
    {
        var plot = Plot(x.ToAxis(AxisPosition.Bottom, hasGrid: true), y.ToAxis(AxisPosition.Left, hasGrid: true));
        var diagonal = new LineSeries { Color = Palette.Reference.Color, Dashes = Palette.Reference.Dashes };
        diagonal.Points.AddRange(x.Ticks.Select(tick => new DataPoint(x.Place(tick), y.Place(tick))));
        var series = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3, MarkerFill = OxyColor.FromAColor(120, pen.Color) };
        series.Points.AddRange(points.Select(point => new ScatterPoint(x.Place(point.X), y.Place(point.Y))));
        plot.Series.Add(diagonal);
        plot.Series.Add(series);
        return plot;
    }

    private static PlotModel Plot(Axis x, Axis y) => new()
    {
        Axes = { x, y },
        Culture = System.Globalization.CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica",
        DefaultFontSize = 12.5,
        TextColor = Palette.Text,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(6, 4, 14, 6),
    };
}
