namespace RewriteService.Benchmarks.Measures;

internal static class Markdown
{
    /// <summary>A table with names in its first column and figures in the others, and a blank line after it.</summary>
    public static void Print(string[] headers, IEnumerable<string[]> rows)
    {
        List<string[]> lines = [headers, .. rows];
        int[] widths = [.. headers.Select((_, column) => lines.Max(line => line[column].Length))];
        lines.Insert(1, [.. widths.Select((width, column) => column == 0 ? new('-', width) : ":".PadLeft(width, '-'))]);
        foreach (var line in lines)
        {
            var cells = line.Select((cell, column) =>
                column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}
