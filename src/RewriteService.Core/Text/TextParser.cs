using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Reading;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text;

/// <summary>
/// Turns a shopper's words into conditions, using only what the tables know. It mends typos, finds the mentions of
/// values and numbers, gives each mention to one attribute, and returns the other words as keywords. No text is an
/// error.
/// </summary>
internal sealed class TextParser(IReadOnlyList<Table> tables)
{
    private Lexicon[] Lexicons => field ??= [.. tables.OrderByDescending(table => table.Items).Select(Lexicon.Of)];

    /// <summary>Builds the lexicons, which otherwise the first text that needs one waits for.</summary>
    public void Prepare() => _ = Lexicons;

    /// <summary>Words that count, with no parsing into conditions.</summary>
    public static List<QueryWord> ParseWords(string text, Table table) =>
        TextWords.Alone(Lexicon.Of(table), table.Words!, text);

    /// <param name="table">
    /// Null leaves the choice to the text: by the tables' names, then by their values, then by their size.
    /// </param>
    public ParsedText Parse(string text, Table? table, bool countsWords = true)
    {
        var candidates = table is null ? new TableChooser(text).Shortlist(Lexicons) : [Lexicon.Of(table)];
        Interpretation? best = null;
        foreach (var lexicon in candidates.TakeWhile(_ => best is not { ExplainsAll: true }))
        {
            var next = new Interpretation(lexicon, text, countsWords);
            best = best is null || next.Evidence > best.Evidence ? next : best;
        }

        return best!.ToParsedText();
    }
}
