using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;

namespace RewriteService.Core.Text;

/// <summary>The words of a text that became the condition on one attribute.</summary>
public sealed record TextMatch(string Words, string Attribute, Condition Condition);

/// <param name="Matches">At most one for each attribute, in the order of the text.</param>
/// <param name="Keywords">The words that were not understood.</param>
internal sealed record ParsedText(Table Table, IReadOnlyList<TextMatch> Matches, IReadOnlyList<string> Keywords);
