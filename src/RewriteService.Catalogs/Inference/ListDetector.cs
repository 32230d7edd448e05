using RewriteService.Catalogs.Items;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>Tells "Red, Blue" from "Smith, Inc.": the parts of a list are short, and turn up in other cells as well.</summary>
internal static class ListDetector
{
    private const int MaxMeanPartLength = 40;

    /// <summary>From the least likely to stand inside a value to the most.</summary>
    private static readonly string[] Separators = ["|", "\n", ";", ","];

    /// <param name="isKnownList">Whether the settings say so, leaving only the separator to find.</param>
    public static string? SeparatorOf(ColumnProfile column, ColumnName name, bool isKnownList)
    {
        if (column.Lists > 0)
        {
            return null;
        }

        if (2 * column.Kept.Count(cell => ListText.IsBracketed(cell.Text)) > column.Kept.Count)
        {
            return ",";
        }

        return Separators
            .Select(separator => (Separator: separator, Cells: column.Kept.Count(cell => cell.Text.Contains(separator[0]))))
            .Where(found => found.Cells > 0 && (isKnownList || IsList(column, name, found.Separator)))
            .OrderByDescending(found => found.Separator == "," ? found.Cells / 4.0 : found.Cells)
            .Select(found => found.Separator)
            .FirstOrDefault();
    }

    private static bool IsList(ColumnProfile column, ColumnName name, string separator)
    {
        var cells = column.Kept.Select(cell => PartsOf(cell, separator)).ToList();
        var lists = cells.FindAll(parts => parts.Count > 1);
        var parts = lists.SelectMany(list => list).ToList();
        if (lists.Count == 0 || parts.Average(part => part.Length) > (name.IsList ? 3 : 1) * MaxMeanPartLength)
        {
            return false;
        }

        if (separator == "," && column.Kept.Count(cell => cell.Text.Contains(',') && IsNumber(cell.Text)) is > 0 and var numbers)
        {
            // Decimal commas and thousands, unless cells such as 38,40,42 show otherwise.
            return numbers < lists.Count && parts.TrueForAll(part => part.All(char.IsAsciiDigit)) && !name.IsMeasure;
        }

        var cellsWith = cells.SelectMany(cell => cell.Distinct(Names.Comparer))
            .CountBy(part => part, Names.Comparer)
            .ToDictionary(Names.Comparer);
        var alone = cells.Where(cell => cell.Count == 1).Select(cell => cell[0]).ToHashSet(Names.Comparer);
        var recurring = (double)parts.Count(part => cellsWith[part] > 1) / parts.Count;
        var standAlone = (double)parts.Count(alone.Contains) / parts.Count;
        return name.IsList
            || (name.IsProperName ? standAlone > 0.6
                : separator == "," ? recurring > 0.6 || standAlone > 0.5 || (name.IsOftenList && recurring > 0.3)
                : recurring >= 0.3 || (separator != "\n" && 3 * lists.Count >= cells.Count));
    }

    private static bool IsNumber(string text) => Quantity.TryParse(text, null, out _);

    private static List<string> PartsOf(KeptCell cell, string separator)
    {
        List<string> parts = [];
        foreach (var part in new ListText(cell.Cell, separator))
        {
            parts.Add(part.ToString());
        }

        return parts;
    }
}
