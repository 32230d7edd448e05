using RewriteService.Core.Statistics;

namespace RewriteService.Core.Text;

/// <summary>Splits a shopper's text into keywords.</summary>
internal sealed class TextParser(IReadOnlyList<Table> tables)
{
    /// <param name="table">Null leaves the choice of table to the text.</param>
    public ParsedText Parse(string text, Table? table) =>
        new(table ?? tables.MaxBy(known => known.Items)!, [], text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
