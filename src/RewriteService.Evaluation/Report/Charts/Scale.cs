using OxyPlot;
using OxyPlot.Axes;
using RewriteService.Evaluation.Formatting;

namespace RewriteService.Evaluation.Report.Charts;

/// <summary>An axis: where a value lies along it, and which values are marked.</summary>
/// <param name="Ticks">Ascending. The first and the last are the ends of the axis.</param>
internal sealed record Scale(
    string Title, IReadOnlyList<double> Ticks, Func<double, string> Label, Func<double, double> Place)
{
    public static Scale Linear(string title, IReadOnlyList<double> ticks, Func<double, string> label) =>
        new(title, ticks, label, value => value);

    /// <summary>About five round ticks that cover a range.</summary>
    public static Scale Covering(string title, double min, double max, Func<double, string>? label = null)
    {
        var rough = (max - min > 1e-9 ? max - min : Math.Max(max / 10, 0.001)) / 5;
        var magnitude = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = magnitude * (rough / magnitude) switch { <= 1.001 => 1, <= 2.001 => 2, <= 5.001 => 5, _ => 10 };
        var first = (long)Math.Floor(min / step + 1e-9);
        var steps = Math.Max(1, (int)(Math.Ceiling(max / step - 1e-9) - first));
        var format = "F" + Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9));
        double[] ticks = [.. Enumerable.Range(0, steps + 1).Select(i => Math.Round((first + i) * step, 12))];
        return Linear(title, ticks, label ?? (tick => Figures.Format(tick, format)));
    }

    /// <summary>Powers of ten. Counts can be zero, which gets a place of its own one step below 1.</summary>
    public static Scale Logarithmic(string title, double min, double max, Func<double, string> label)
    {
        var first = (int)Math.Floor(PlaceOf(min));
        var last = Math.Max(first + 1, (int)Math.Ceiling(PlaceOf(max)));
        double[] ticks =
            [.. Enumerable.Range(first, last - first + 1).Select(power => power < 0 ? 0 : Math.Pow(10, power))];
        return new(title, ticks, label, PlaceOf);

        static double PlaceOf(double value) => value < 1 ? value - 1 : Math.Log10(value);
    }

    /// <param name="margin">
    /// The room beyond each end, as a share of the length, so that no marker is cut in half.
    /// </param>
    public Axis ToAxis(AxisPosition position, bool hasGrid, double margin = 0.03)
    {
        var labels = Ticks.ToDictionary(Place, Label);
        var (start, end) = (Place(Ticks[0]), Place(Ticks[^1]));
        return new MarkedAxis([.. labels.Keys])
        {
            Position = position,
            Title = Title,
            Minimum = start - margin * (end - start),
            Maximum = end + margin * (end - start),
            LabelFormatter = place => labels.GetValueOrDefault(place, ""),
            TickStyle = TickStyle.None,
            AxisTitleDistance = 10,
            AxisTickToLabelDistance = 6,
            MajorGridlineStyle = hasGrid ? LineStyle.Solid : LineStyle.None,
            MajorGridlineColor = Palette.Grid,
        };
    }

    private sealed class MarkedAxis(IList<double> marks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (marks, marks, []);
    }
}
