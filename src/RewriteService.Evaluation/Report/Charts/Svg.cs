using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace RewriteService.Evaluation.Report.Charts;

/// <summary>Exports a plot as SVG that scales with its page and takes the page's text colour.</summary>
internal static partial class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static Html Inline(PlotModel plot, string title, int width, int height) => new(Write(Export(plot, title, width, height)));

    /// <summary>A file of its own. It brings its background along, so it can be read whatever it is shown on.</summary>
    public static string Standalone(PlotModel plot, string title, int width, int height)
    {
        var svg = Export(plot, title, width, height);
        svg.Add(new XAttribute("width", width), new XAttribute("height", height));
        svg.Elements().First().AddAfterSelf(
            new XElement(
                Namespace + "style",
                "svg{color:#1f2430}.card{fill:#fff}@media(prefers-color-scheme:dark){svg{color:#e3e7ee}.card{fill:#161b22}}"),
            XElement.Parse($"<rect xmlns='{Namespace}' class='card' width='100%' height='100%' rx='10'/>"));
        return Write(svg) + "\n";
    }

    private static XElement Export(PlotModel plot, string title, int width, int height)
    {
        var exported = XElement.Parse(SvgExporter.ExportToString(plot, width, height, isDocument: true, new TextRuler()));

        // Every scale covers its data, and the clip paths' ids would clash between the charts of one page.
        exported.Descendants(Namespace + "defs").Remove();
        exported.Descendants().Attributes("clip-path").Remove();
        exported.Descendants().Attributes("font-family").Remove();
        foreach (var attribute in exported.Descendants().Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            attribute.Value = attribute.Name == "style" ? attribute.Value
                : attribute.Value == $"rgb({Palette.Text.R},{Palette.Text.G},{Palette.Text.B})" ? "currentColor"
                : SpareDigits().Replace(attribute.Value, "");
        }

        return new XElement(
            Namespace + "svg",
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XAttribute("role", "img"),
            new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XElement(Namespace + "title", title),
            exported.Elements());
    }

    private static string Write(XElement svg) => svg.ToString(SaveOptions.DisableFormatting);

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex SpareDigits();

    /// <summary>The exporter's own ruler reads text a quarter too narrow, which cuts labels off. This errs on the wide side.</summary>
    private sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.Transparent)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (text ?? "").Sum(Ems), fontSize * 1.15);

        private static double Ems(char character) => character switch
        {
            ' ' or ',' or '.' or 'i' or 'l' or 't' or 'f' or 'r' => 0.31,
            'm' or 'w' or 'M' or '%' => 0.87,
            _ => char.IsUpper(character) ? 0.7 : 0.57,
        };
    }
}
