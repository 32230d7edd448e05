using System.Globalization;

namespace RewriteService.SampleGenerator;

internal static class Csv
{
    /// <summary>A null cell is left empty.</summary>
    public static string Line(params object?[] cells) => string.Join(',', cells.Select(Cell));

    private static string Cell(object? value)
    {
        var text = value is bool truth ? (truth ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return text.AsSpan().ContainsAny(',', '"') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
