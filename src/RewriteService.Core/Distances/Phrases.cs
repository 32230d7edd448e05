using System.Text;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>The wording that the kinds of value share.</summary>
internal static class Phrases
{
    private const int MostValuesNamed = 8;

    public static string NameOf(TableAttribute attribute) => attribute.Name.Replace('_', ' ').TrimEnd('?');

    /// <summary>How many of a list's values a shopper is shown.</summary>
    public static int NamedOf(int total) => total > MostValuesNamed ? MostValuesNamed - 1 : total;

    /// <summary>"Sony", "not (46 or 50 in)", "(A, B, C, D, E, F, G or 5 more)".</summary>
    public static void AppendList(
        StringBuilder line,
        TableAttribute attribute,
        IReadOnlyList<Scalar> values,
        int total,
        bool isExclusion,
        Action<StringBuilder, TableAttribute, Scalar> appendValue,
        string suffix = "")
    {
        var named = NamedOf(total);
        line.Append(isExclusion ? "not " : "").Append(total > 1 ? "(" : "");
        for (var i = 0; i < named; i++)
        {
            if (i > 0)
            {
                line.Append(i == total - 1 ? " or " : ", ");
            }

            appendValue(line, attribute, values[i]);
        }

        line.Append(suffix);
        if (named < total)
        {
            line.Append(" or ").Append(total - named).Append(" more");
        }

        line.Append(total > 1 ? ")" : "");
    }
}
