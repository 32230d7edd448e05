using System.Text;
using RewriteService.Core.Distances;
using RewriteService.Core.Words;

namespace RewriteService.Core.Answers;

/// <summary>Words a filter for a shopper: "(Samsung or Sony) LED 46 to 55 in, curved (ignoring cheap)".</summary>
internal static class Caption
{
    /// <summary>A line that one huge answer has stretched is not worth keeping.</summary>
    private const int LongestKept = 1024;

    [ThreadStatic]
    private static StringBuilder? _idle;

    public static string Of(IReadOnlyList<RelaxedTerm> terms, RelaxedWords? words)
    {
        var line = _idle?.Clear() ?? new StringBuilder(LongestKept);
        var separator = "";
        for (var i = 0; i < terms.Count; i++)
        {
            if (terms[i] is { IsAny: false, Attribute: var attribute } term)
            {
                line.Append(separator);
                var needsComma = attribute.Kind.AppendPhrase(line, attribute, term.Form, term.Exclude is not null);
                line.Append(term.OrMissing ? " or not stated" : "");
                separator = needsComma || term.OrMissing ? ", " : " ";
            }
        }

        if (words is not null)
        {
            Append(line, separator, words.All, " ", "");
            Append(line, separator + "(", words.Any, " or ", ")");
        }

        line.Append(line.Length == 0 ? "anything" : "");
        Append(line, " without ", words?.Without.Where(word => !word.IsAlsoExcluded).ToList(), " ", "");
        Append(line, " (ignoring ", words?.Dropped, ", ", ")");
        _idle = line.Capacity <= LongestKept ? line : null;
        return line.ToString();
    }

    private static void Append(
        StringBuilder line, string before, IReadOnlyList<QueryWord>? words, string between, string after)
    {
        if (words?.Count > 0)
        {
            line.Append(before).AppendJoin(between, words.Select(word => word.Text)).Append(after);
        }
    }
}
