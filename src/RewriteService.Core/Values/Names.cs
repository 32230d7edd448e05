using System.Text;

namespace RewriteService.Core.Values;

/// <summary>How names and values are compared, and how a mistyped one is traced to the one that was meant.</summary>
public static class Names
{
    /// <summary>Compares the results of <see cref="Tidy"/>, without the copy that <see cref="Fold"/> makes.</summary>
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>
    /// Drops surrounding spaces and composes accents. Returns the same string where there is nothing to do.
    /// </summary>
    public static string Tidy(string text)
    {
        var trimmed = text.Trim();
        return Ascii.IsValid(trimmed) || trimmed.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            || trimmed.Contains('\uFFFE')
            ? trimmed // Normalizing throws on broken UTF-16, and needs no doing for ASCII.
            : trimmed.Normalize(NormalizationForm.FormC);
    }

    /// <summary>One key for all the spellings that differ only in letter case and surrounding spaces.</summary>
    public static string Fold(string text) => Tidy(text).ToUpperInvariant();

    public static bool Same(string left, string right) => Comparer.Equals(Tidy(left), Tidy(right));

    /// <summary>The position of the first that is <see cref="Same"/>; -1 if none is.</summary>
    internal static int IndexOf(ReadOnlySpan<string> names, string name)
    {
        for (var index = 0; index < names.Length; index++)
        {
            if (Same(names[index], name))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>
    /// Writes full-width letters, digits and spaces as ASCII. Returns the same string if it has none.
    /// </summary>
    internal static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('！', '～') || text.Contains('\u3000')
        ? string.Concat(text.Select(letter => char.IsBetween(letter, '！', '～') ? (char)(letter - '！' + '!') : letter))
            .Replace('\u3000', ' ')
        : text;

    internal static ReadOnlySpan<char> Narrow(ReadOnlySpan<char> text) =>
        Ascii.IsValid(text) ? text : Narrow(text.ToString());

    /// <summary>The candidate that <paramref name="typed"/> most likely stands for, if one is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        var folded = Fold(typed);
        string? nearest = null;
        var fewest = int.MaxValue;
        foreach (var candidate in candidates)
        {
            var other = Fold(candidate);
            var allowed = Math.Max(1, Math.Min(folded.Length, other.Length) / 3 + (other.Length > 3 ? 1 : 0));
            var edits = Math.Abs(folded.Length - other.Length) > allowed ? int.MaxValue : EditDistance(folded, other);
            if (edits > allowed && folded.Length >= 3 && other.Contains(folded, StringComparison.Ordinal))
            {
                edits = allowed = other.Length;
            }

            if (edits <= allowed && edits < fewest)
            {
                (nearest, fewest) = (candidate, edits);
            }
        }

        return nearest;
    }

    /// <summary>" Did you mean 'x'?", or nothing.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    public static int EditDistance(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        var width = right.Length + 1;
        var rows = width <= 64 ? stackalloc int[3 * width] : new int[3 * width];
        for (var i = 0; i <= left.Length; i++)
        {
            var row = rows.Slice(i % 3 * width, width);
            var above = rows.Slice((i + 2) % 3 * width, width);
            var twoAbove = rows.Slice((i + 1) % 3 * width, width);
            for (var j = 0; j < width; j++)
            {
                if (i == 0 || j == 0)
                {
                    row[j] = i + j;
                    continue;
                }

                row[j] = Math.Min(
                    Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }

        return rows[left.Length % 3 * width + right.Length];
    }
}
