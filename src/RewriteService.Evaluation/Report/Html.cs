using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace RewriteService.Evaluation.Report;

/// <summary>
/// Markup. Whatever is put into it is escaped unless it is markup already, so a catalog's text cannot become a tag.
/// </summary>
internal readonly struct Html(string markup)
{
    public static Html None => new("");

    public static Html Of(Template template) => new(template.Markup.ToString());

    /// <param name="textColumns">How many columns, from the left, hold words. The others hold figures.</param>
    public static Html Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows, int textColumns = 1)
    {
        return Of($"""
            <div class="scroll"><table>
            <thead><tr>{headers.Select(Header)}</tr></thead>
            <tbody>{rows.Select(row => Of($"<tr>{row.Select(Field)}</tr>\n"))}</tbody>
            </table></div>
            """);

        Html Header(string text, int column) => Of($"<th scope=\"col\"{Class(column)}>{text}</th>");

        Html Field(string text, int column) => Of($"<td{Class(column)}>{text}</td>");

        Html Class(int column) => column < textColumns ? None : new(" class=\"figure\"");
    }

    public static Html Section(string id, string title, string lead, params IEnumerable<Html> content) =>
        Of($"<section id=\"{id}\">\n<h2>{title}</h2>\n<p class=\"lead\">{lead}</p>\n{content}</section>\n");

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

        public StringBuilder Markup { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string literal) => Markup.Append(literal);

        public void AppendFormatted(string? text) => Markup.Append(Encoder.Encode(text ?? ""));

        public void AppendFormatted(Html html) => Markup.Append(html.ToString());

        public void AppendFormatted(IEnumerable<Html> parts) => Markup.AppendJoin("", parts);
    }
}
