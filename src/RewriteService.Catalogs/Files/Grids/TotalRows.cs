using System.Text.RegularExpressions;
using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Grids;

/// <summary>Tells the sums that a spreadsheet puts among its rows from items.</summary>
internal static partial class TotalRows
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// A word such as "Total" before numbers. That is a brand too, so the row's place must settle it.
    /// </summary>
    public static bool MayBeTotal(Row row) => TotalWord().IsMatch(row[First(row)].Text) && OnlyNumbersFollow(row);

    /// <summary>A sum wherever it stands: "Subtotal", or "Audio Total" below a row of Audio.</summary>
    public static bool IsSubtotal(Row row, Row above)
    {
        var first = First(row);
        var label = row[first].Text;
        var group = above[first].Text;
        return (SubtotalWord().IsMatch(label) || (!group.IsEmpty && Sums(label, group))) && row.Width > first + 1
            && OnlyNumbersFollow(row);
    }

    /// <summary>Only numbers, each several times the one above it, below a row that has text too.</summary>
    public static bool LooksLikeSums(Row row, Row above) =>
        row.FilledColumns()
            .All(column => AmountOf(above[column]) is > 0 and var one && AmountOf(row[column]) >= 3 * one)
        && above.FilledColumns().Any(column => !HeaderFinder.IsData(above[column]));

    private static bool Sums(ReadOnlySpan<char> label, ReadOnlySpan<char> group) => label.Length > group.Length + 1
        && ((label.StartsWith(group) && label[group.Length] == ' ' && TotalWord().IsMatch(label[(group.Length + 1)..]))
            || (label.EndsWith(group) && label[^(group.Length + 1)] == ' '
                && TotalWord().IsMatch(label[..^(group.Length + 1)])));

    private static double? AmountOf(Field field) =>
        Quantity.TryParse(field.Text, null, out var quantity) ? quantity.Amount : null;

    private static bool OnlyNumbersFollow(Row row) =>
        row.FilledColumns().Skip(1).All(column => HeaderFinder.IsData(row[column]));

    private static int First(Row row)
    {
        var first = 0;
        while (row[first].IsEmpty)
        {
            first++;
        }

        return first;
    }

    [GeneratedRegex("^(totals?|sum|summe|gesamt|ergebnis|totale|totaal|suma|razem|итого|всего|合计|合計):?$", AnyCase)]
    private static partial Regex TotalWord();

    [GeneratedRegex("^((grand |sub-?|sous-)totals?|total général|zwischensumme|gesamt(summe|ergebnis)):?$", AnyCase)]
    private static partial Regex SubtotalWord();
}
