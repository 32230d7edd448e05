using System.Text;
using RewriteService.Core.Distances;

namespace RewriteService.Core.Answers;

/// <summary>Words a filter for a shopper: "(Samsung or Sony) (LED or LCD) 46 to 55 in".</summary>
internal static class Caption
{
    public static string Of(IReadOnlyList<RelaxedTerm> terms)
    {
        StringBuilder line = new(96);
        var separator = "";
        for (var i = 0; i < terms.Count; i++)
        {
            if (terms[i] is { IsAny: false, Attribute: var attribute } term)
            {
                line.Append(separator);
                var needsComma = attribute.Kind.AppendPhrase(line, attribute, term.Form, term.Exclude is not null);
                separator = needsComma ? ", " : " ";
            }
        }

        return line.Length > 0 ? line.ToString() : "anything";
    }
}
