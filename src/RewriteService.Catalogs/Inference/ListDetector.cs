using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// Tells "Red, Blue" from "Smith, Inc.": the parts of a list are short, and turn up in other fields as well.
/// </summary>
internal static partial class ListDetector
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

        if (2 * column.Kept.Count(field => ListText.IsBracketed(field.Text)) > column.Kept.Count)
        {
            return ",";
        }

        return Separators
            .Select(separator =>
                (Separator: separator, Fields: column.Kept.Count(field => field.Text.Contains(separator[0]))))
            .Where(found => found.Fields > 0 && (isKnownList || IsList(column, name, found.Separator)))
            .OrderByDescending(found => found.Separator == "," ? found.Fields / 4.0 : found.Fields)
            .Select(found => found.Separator)
            .FirstOrDefault();
    }

    /// <summary>Dates seldom recur, but a field whose parts are all dates is a list for sure.</summary>
    public static string? SeparatorOfDates(ColumnProfile column) =>
        column.Lists > 0 || column.WithDigits < column.Values
            ? null
            : Array.Find(Separators, separator => column.Kept.Any(field => field.Text.Contains(separator[0]))
                && column.Kept.All(field => PartsOf(field, separator).TrueForAll(DateTally.IsDateOrMissing)));

    private static bool IsList(ColumnProfile column, ColumnName name, string separator)
    {
        var fields = column.Kept.Select(field => PartsOf(field, separator)).ToList();
        var lists = fields.FindAll(parts => parts.Count > 1);
        var parts = lists.SelectMany(list => list).ToList();
        if (lists.Count == 0 || parts.Average(part => part.Length) > (name.IsList ? 3 : 1) * MaxMeanPartLength)
        {
            return false;
        }

        var withCommas = column.Kept.Select(field => field.Text).Where(text => text.Contains(','));
        if (separator == "," && withCommas.Count(IsNumber) is > 0 and var numbers)
        {
            // Decimal commas and thousands, unless fields such as 38,40,42 show otherwise.
            return numbers < lists.Count && parts.TrueForAll(part => part.All(char.IsAsciiDigit)) && !name.IsMeasure;
        }

        if (separator == "," && !withCommas.Any(text => NumberWithComma().Replace(text, "").Contains(',')))
        {
            return false;
        }

        var fieldsWith = fields.SelectMany(field => field.Distinct(Names.Comparer))
            .CountBy(part => part, Names.Comparer)
            .ToDictionary(Names.Comparer);
        var alone = fields.Where(field => field.Count == 1).Select(field => field[0]).ToHashSet(Names.Comparer);
        var recurring = (double)parts.Count(part => fieldsWith[part] > 1) / parts.Count;
        var standAlone = (double)parts.Count(alone.Contains) / parts.Count;
        return name.IsList
            || (name.IsProperName ? standAlone > 0.6
                : separator == "," ? recurring > 0.6 || standAlone > 0.5 || (name.IsOftenList && recurring > 0.3)
                : recurring >= 0.3 || (separator != "\n" && 3 * lists.Count >= fields.Count));
    }

    /// <summary>The 8,000,000 of "8,000,000:1", or the 1,5 of "1,5 l bottle".</summary>
    [GeneratedRegex(@"(?<![\d,])\d{1,3}((,\d{3})+|,\d\d?)(?![\d,])")]
    private static partial Regex NumberWithComma();

    private static bool IsNumber(string text) => Quantity.TryParse(text, null, out _);

    private static List<string> PartsOf(KeptField field, string separator)
    {
        List<string> parts = [];
        foreach (var part in new ListText(field.Field, separator))
        {
            parts.Add(part.ToString());
        }

        return parts;
    }
}
