using OxyPlot;
using RewriteService.Evaluation.Conclusions;

namespace RewriteService.Evaluation.Report.Charts;

/// <summary>A series is told apart by its marker or its dashes as well as by its colour.</summary>
internal readonly record struct Pen(OxyColor Color, MarkerType Marker = MarkerType.None, double[]? Dashes = null);

/// <summary>Colours of middling lightness, which show on a light page and on a dark one. A method keeps its pen in every chart.</summary>
internal static class Palette
{
    /// <summary>Stands for the page's own text colour, which takes its place in the SVG.</summary>
    public static OxyColor Text { get; } = OxyColor.FromRgb(1, 2, 3);

    public static OxyColor Grid { get; } = OxyColor.FromArgb(56, 128, 134, 146);

    public static Pen Reference { get; } = new(OxyColor.Parse("#7D8797"), Dashes: [1.5, 2]);

    public static double[] LongDashes { get; } = [4, 2.5];

    private static readonly Pen[] Pens =
    [
        new(OxyColor.Parse("#2F7DE1"), MarkerType.Circle),
        new(OxyColor.Parse("#14A68A"), MarkerType.Square),
        new(OxyColor.Parse("#E39A1C"), MarkerType.Triangle),
        new(OxyColor.Parse("#DB5461"), MarkerType.Diamond),
        new(OxyColor.Parse("#9A6BD6"), MarkerType.Circle),
    ];

    public static Pen At(int index) => Pens[index % Pens.Length];

    public static Pen Of(string method) => method switch
    {
        "tightest" => Pens[0],
        "nearest" => Pens[1],
        "greedy" => Pens[2],
        "dp" => Pens[3],
        "removal" => Pens[4],
        Comparison.DropAndRetry => new(OxyColor.Parse("#A5805B"), Dashes: LongDashes),
        _ => Reference,
    };

    public static Pen Of(Method method) => Of(method.Setting?.Algorithm.Name ?? method.Name);
}
