using System.Globalization;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Evaluation.Judging;

namespace RewriteService.CommandLine;

/// <summary>Reads relevance labels from a file of any format and encoding that a catalog may have.</summary>
internal static class LabelFile
{
    private const string Expected =
        "Labels have the columns query, item and gain, or Quepid's query, docid and rating.";

    /// <exception cref="InputException">The file cannot be read, or a row of it is wrong.</exception>
    public static Labels Read(string path, Action<string> warn) => new(Path.GetFileName(path), Rows(path, warn));

    private static IEnumerable<Label> Rows(string path, Action<string> warn)
    {
        using var rows = new FileSource(path).Open(new ReadContext(warn));
        NamedColumn query = new(rows, "query", "query_text");
        NamedColumn item = new(rows, "item", "docid", "doc_id");
        NamedColumn gain = new(rows, "gain", "rating");
        while (rows.Read())
        {
            // Quepid also exports what nobody has rated yet.
            if (!gain.Field.IsEmpty)
            {
                NamedColumn.Require(rows, Expected, query, item);
                yield return new Label(TextOf(query), Required(item), GainOf(gain));
            }
        }

        NamedColumn.Require(rows, Expected, query, item, gain);
    }

    private static string Required(NamedColumn column) =>
        column.Field.IsEmpty ? throw column.Fault("the field is empty.") : column.Field.ToString();

    private static string TextOf(NamedColumn query) => query.Field.Text.Length <= Limits.MaxTextLength
        ? Required(query)
        : throw query.Fault($"expected at most {Limits.MaxTextLength} characters, but got {query.Field.Text.Length}.");

    /// <summary>No gain has thousands, so a comma is a decimal mark.</summary>
    private static double GainOf(NamedColumn column)
    {
        var text = column.Field.ToString();
        var isNumber =
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var gain);
        return isNumber && gain is >= 0 and <= int.MaxValue
            ? gain
            : throw column.Fault($"expected a number from 0 up, where more is better, but got {Excerpt.Of(text)}.");
    }
}
