using RewriteService.Catalogs.Reading;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Files.Grids;

/// <summary>Tells a header from the titles above it and the units below it.</summary>
internal static class HeaderFinder
{
    /// <summary>How many rows from the top are looked at.</summary>
    public const int Reach = 40;

    /// <summary>The first row that has about as many distinct labels as any, and spans the rows below it.</summary>
    public static int Find(IReadOnlyList<Row> rows)
    {
        int[] labels = [.. rows.Take(Reach).Select(Labels)];
        var most = labels.Max();
        var usualWidth = rows.Take(Reach).Select(row => row.Width).Order().ElementAt(labels.Length / 2);

        // An index column, as pandas and R write one, has no name.
        return Enumerable.Range(0, labels.Length).First(i =>
            labels[i] == most || (labels[i] > 0 && labels[i] + (rows[i][0].IsEmpty ? 1 : 0) >= 0.7 * most
                && rows[i].Width >= usualWidth));
    }

    /// <summary>Whether the row has a number or a date, as a header seldom does.</summary>
    public static bool HasData(Row row) => row.FilledColumns().Any(column => IsData(row[column]));

    public static bool IsData(Field field) =>
        Quantity.TryParse(field.Text, null, out _) || TextShapes.IsDate(field.Text);

    /// <summary>
    /// Whether the row names the columns again for a program, as item_sku and brand_name do in Amazon's flat files.
    /// </summary>
    public static bool HasFieldNames(Row row, IReadOnlyList<Row> below)
    {
        int[] filled = [.. row.FilledColumns()];
        return filled.All(column => !row[column].Text.Contains(' ') && !IsData(row[column]))
            && 2 * filled.Count(column => row[column].Text.Contains('_')) > filled.Length
            && filled.Any(column => row[column].Text.Contains('_') && HoldsData(column, below));
    }

    /// <summary>The units that a row gives to the numbers below it, by column; null if it is an item.</summary>
    public static Dictionary<int, string>? UnitsIn(Row row, IReadOnlyList<Row> below)
    {
        Dictionary<int, string> units = [];
        foreach (var column in row.FilledColumns())
        {
            var text = row[column].Text.Trim("()[]").ToString();
            if (text is "-" or "–" || (column == 0 && (Names.Same(text, "unit") || Names.Same(text, "units"))))
            {
                continue;
            }

            if (text.Length > 12 || IsData(row[column]) || !HoldsData(column, below))
            {
                return null;
            }

            units[column] = text;
        }

        return units.Count == 0 || units.Values.Any(unit => Unit.Find(unit) is not null) ? units : null;
    }

    private static bool HoldsData(int column, IReadOnlyList<Row> rows) =>
        2 * rows.Count(row => IsData(row[column])) > rows.Count(row => !row[column].IsEmpty);

    private static int Labels(Row row) =>
        row[0].Text is ['#', ' ', _, _, ..] or [.., ':'] && row.FilledColumns().Count() <= 2
            ? 0
            : row.FilledColumns()
                .Where(column => !IsData(row[column]))
                .Select(column => row[column].ToString())
                .Distinct()
                .Count();
}
