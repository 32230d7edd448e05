using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Lexicons;
using RewriteService.Core.Text.Reading;

namespace RewriteService.Core.Text;

/// <summary>
/// Turns a shopper's words into conditions, using only what the tables know. It mends typos, finds the mentions of values and
/// numbers, gives each mention to one attribute, and returns the other words as keywords. No text is an error.
/// </summary>
internal sealed class TextParser
{
    private readonly Lazy<Lexicon>[] _largestFirst;

    public TextParser(IReadOnlyList<Table> tables)
    {
        _largestFirst = [.. tables.OrderByDescending(table => table.Items).Select(Lexicon.Of)];

        // Neither start-up nor the first text should wait for the lexicons. A text that comes sooner builds what it needs.
        if (Array.Exists(_largestFirst, lexicon => !lexicon.IsValueCreated))
        {
            _ = Task.Run(() => Array.ForEach(_largestFirst, lexicon => _ = lexicon.Value));
        }
    }

    /// <param name="table">Null leaves the choice to the text: by the tables' names, then by their values, then by their size.</param>
    public ParsedText Parse(string text, Table? table)
    {
        var candidates = table is null
            ? new TableChooser(text).Shortlist(Array.ConvertAll(_largestFirst, lexicon => lexicon.Value))
            : [Lexicon.Of(table).Value];
        Interpretation? best = null;
        foreach (var lexicon in candidates.TakeWhile(_ => best is not { ExplainsAll: true }))
        {
            var next = new Interpretation(lexicon, text);
            best = best is null || next.Evidence > best.Evidence ? next : best;
        }

        return best!.ToParsedText();
    }
}
