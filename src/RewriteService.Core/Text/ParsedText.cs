using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text;

/// <summary>The words of a text that became the condition on one attribute.</summary>
public sealed record TextMatch(string Words, string Attribute, Condition Condition);

/// <param name="Matches">In the order of the text, but dates last.</param>
/// <param name="Keywords">The words that were not understood.</param>
internal sealed record ParsedText(Table Table, IReadOnlyList<TextMatch> Matches, IReadOnlyList<string> Keywords)
{
    /// <summary>Each word with its role; none unless words count.</summary>
    public IReadOnlyList<QueryWord> Words { get; init; } = [];

    /// <summary>Whether it also names the table, or asks for a value.</summary>
    public bool SaysMoreThanWords { get; init; }

    /// <summary>The words that gave the radius of the request's own point.</summary>
    public TextMatch? Radius { get; init; }

    /// <summary>The attribute whose condition names the thing wanted, if one does.</summary>
    public string? Thing { get; init; }
}
